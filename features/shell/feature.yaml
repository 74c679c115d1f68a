# The Gogo shell on the terminal of orrery run, with Orrery's verbs beside lb and scr:list.
features: [core]

bundles:
  - org.apache.felix.gogo.runtime
  - org.apache.felix.gogo.command
  - org.apache.felix.gogo.shell
  - orrery-shell

package org.orrery.host.pack;

import java.util.Locale;

/**
 * The systemd unit of a pack.
 *
 * @param name the assembly's, cut down to what needs no quoting in a unit's name or a path
 */
record ServiceUnit(String name) {
    ServiceUnit {
        name = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
        name = name.isEmpty() ? "system" : name;
    }

    String fileName() {
        return "orrery-" + name + ".service";
    }

    String text() {
        return """
                # Written by orrery pack. As root, with this folder at /opt/orrery/NAME:
                #   useradd --system orrery
                #   cp /opt/orrery/NAME/orrery-NAME.service /etc/systemd/system/
                #   systemctl enable --now orrery-NAME
                #   /opt/orrery/NAME/bin/orrery --state /var/lib/orrery/NAME status
                # Make your own changes with: systemctl edit orrery-NAME

                [Unit]
                Description=Orrery system NAME
                After=network.target

                [Service]
                Type=exec
                ExecStart=/opt/orrery/NAME/bin/orrery run
                User=orrery
                StateDirectory=orrery/NAME
                WorkingDirectory=/var/lib/orrery/NAME
                Environment=ORRERY_STATE=/var/lib/orrery/NAME
                # The heap must hold the assembly's queues and pools, and whatever your components keep.
                Environment="ORRERY_JAVA_OPTS=-Xmx64m"
                Restart=on-failure
                RestartSec=2
                TimeoutStopSec=10
                NoNewPrivileges=yes
                ProtectSystem=full

                [Install]
                WantedBy=multi-user.target
                """.replace("NAME", name);
    }
}

# What the launcher does for components: restarts and updates.
services:
  launcher: {restart: Restarter, updates: UpdateDesk, trial: TrialClock}

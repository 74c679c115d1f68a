# This Yamcs has no login, so it serves this machine alone. Set up its security before you change the address.
services:
  - class: org.yamcs.http.HttpServer
    args:
      address: 127.0.0.1
      port: ${web.port:8090}
      # As much as a bucket holds. Otherwise it takes no file of more than 5 MiB.
      maxContentLength: 104857600

instances: ["{{instance}}"]
serverId: orrery-ground
dataDir: data
cacheDir: cache

# There is no secretKey, so Yamcs makes a new one at each start. Give one of your own if you add logins.

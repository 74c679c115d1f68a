openapi: 3.1.0
info:
  title: Orrery
  version: "1"
  description: |
    All that the console's page can do with a running system. Within version 1, routes and members are only ever added.

    Names match whatever their case and underscores. Times are UTC, in ISO 8601. Counts run from the start of the system,
    but for those of the schedule.
    A value is a number, a boolean, a string, an array, or an object for a record. An enum is its literal, bytes are
    hexadecimal, a length of time is its seconds, and NaN and the infinities are strings.

    A POST that changes something may have the header `Idempotency-Key`. If one of the last 1,024 such requests had that key and
    route, it gets the same answer, and nothing is done again. An answer of 503 is not remembered.
servers:
  - url: /
security:
  - token: []

paths:
  /api/v1/openapi.yaml:
    get:
      operationId: getDescription
      summary: This description.
      responses:
        "200": {description: The description., content: {application/yaml: {}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/system:
    get:
      operationId: getSystem
      summary: What runs, and what this token may do.
      responses:
        "200": {description: The system., content: {application/json: {schema: {$ref: "#/components/schemas/System"}}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/dictionary:
    get:
      operationId: getDictionary
      summary: Every command, event and channel. Read it again when the system's revision changes.
      responses:
        "200": {description: The dictionary., content: {application/json: {schema: {$ref: "#/components/schemas/Dictionary"}}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/topology:
    get:
      operationId: getTopology
      summary: The instances and their connections. Read it again when the system's revision changes.
      responses:
        "200": {description: The topology., content: {application/json: {schema: {$ref: "#/components/schemas/Topology"}}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/traffic:
    get:
      operationId: getTraffic
      summary: The counters of each instance and connection. A rate is the difference of two readings.
      responses:
        "200": {description: The counters., content: {application/json: {schema: {$ref: "#/components/schemas/Traffic"}}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/schedule:
    get:
      operationId: getSchedule
      summary: Where the time of each rate group goes. The command console.Reset_Schedule starts the figures afresh.
      responses:
        "200": {description: The rate groups., content: {application/json: {schema: {$ref: "#/components/schemas/Schedule"}}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/nodes:
    get:
      operationId: getNodes
      summary: The nodes of a split assembly and their links. There are none if all of it runs in one process.
      responses:
        "200": {description: The nodes., content: {application/json: {schema: {$ref: "#/components/schemas/Nodes"}}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/telemetry:
    get:
      operationId: getTelemetry
      summary: The latest value of each channel that has been written.
      parameters:
        - {name: name, in: query, description: Only this channel or the channels of this instance., schema: {type: string}}
      responses:
        "200":
          description: The values.
          content:
            application/json:
              schema:
                type: object
                required: [time, channels]
                properties:
                  time: {$ref: "#/components/schemas/Time"}
                  channels: {type: array, items: {$ref: "#/components/schemas/Latest"}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/history:
    get:
      operationId: getHistory
      summary: The samples of some channels that the system still has, oldest first.
      parameters:
        - {name: channels, in: query, required: true, description: Up to 64 names of channels or instances between commas., schema: {type: string}}
        - {name: format, in: query, schema: {enum: [json, csv], default: json}}
      responses:
        "200":
          description: The samples. The CSV is that of orrery export, with a row for each plain value.
          content:
            application/json: {schema: {$ref: "#/components/schemas/Samples"}}
            text/csv: {}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/events:
    get:
      operationId: getEvents
      summary: Some events in a row. They are numbered from 0.
      parameters:
        - {name: from, in: query, description: The first number. One beyond the newest reads from the oldest., schema: {type: integer, minimum: 0, default: 0}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 10000, default: 1000}}
      responses:
        "200": {description: The events., content: {application/json: {schema: {$ref: "#/components/schemas/Events"}}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/stream:
    get:
      operationId: getStream
      summary: Live data, as server-sent events.
      description: |
        Each message has an event name, and one line of JSON as its data:

        - `system`, a System: first, and then once a second and whenever the revision changes.
        - `events`, an Events, if the parameter `events` is given.
        - `samples`, a Samples with every sample of the `channels`. A name that the dictionary lacks is among the `problems`, until a swap brings it.

        To go on after a break, pass the last `next` of each, unless the system's `run` has changed. A number beyond
        the newest is taken to be of an earlier run, and reads from the oldest.
      parameters:
        - {name: events, in: query, description: The number of the first event; or "now"., schema: {type: string}}
        - {name: channels, in: query, description: Up to 64 names of channels or instances between commas., schema: {type: string}}
        - {name: samples, in: query, description: The number of the first sample; or "now"., schema: {type: string, default: now}}
      responses:
        "200": {description: The stream., content: {text/event-stream: {}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/commands:
    post:
      operationId: sendCommand
      summary: Sends a command and waits for its response. One that the dictionary refuses gets 422, and is not sent.
      requestBody: {$ref: "#/components/requestBodies/Command"}
      responses:
        "200":
          description: It was sent. The status says how it ended.
          content:
            application/json:
              schema:
                type: object
                required: [time, status, roundTripNanos]
                properties:
                  time: {$ref: "#/components/schemas/Time"}
                  status: {enum: [Success, Failure, Id_Error, Validation_Error, Length_Error, Dropped, No_Response]}
                  roundTripNanos: {type: integer, description: From the server to the handler and back.}
                  advice: {type: string, description: What any other status than Success means.}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/commands/check:
    post:
      operationId: checkCommand
      summary: Checks each argument as a send would, and sends nothing. The read-only token may do this.
      requestBody: {$ref: "#/components/requestBodies/Command"}
      responses:
        "200":
          description: What is wrong, which is nothing if it would be sent.
          content:
            application/json:
              schema:
                type: object
                required: [problems]
                properties:
                  problems:
                    type: array
                    items:
                      type: object
                      required: [message]
                      properties:
                        argument: {type: integer, description: Its index. There is none for the command as a whole.}
                        message: {type: string}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/parameters:
    get:
      operationId: getParameters
      summary: Every parameter, with its value. Its own two commands set it and save it.
      responses:
        "200":
          description: The parameters.
          content:
            application/json:
              schema:
                type: object
                required: [parameters]
                properties:
                  parameters: {type: array, items: {$ref: "#/components/schemas/Parameter"}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/files:
    get:
      operationId: listFiles
      summary: Every file in the state directory's files/, sorted by path.
      responses:
        "200":
          description: The files.
          content:
            application/json:
              schema:
                type: object
                required: [freeBytes, files]
                properties:
                  freeBytes: {type: integer}
                  files: {type: array, items: {$ref: "#/components/schemas/File"}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/files/{path}:
    parameters:
      - {name: path, in: path, required: true, description: It may have slashes., schema: {type: string}}
    get:
      operationId: getFile
      summary: Downloads a file.
      responses:
        "200": {description: Its bytes., content: {application/octet-stream: {}}}
        default: {$ref: "#/components/responses/Refusal"}
    put:
      operationId: putFile
      summary: Uploads a file. It replaces any of that path, and only once it is whole.
      requestBody: {required: true, content: {application/octet-stream: {}}}
      responses:
        "200": {description: The file., content: {application/json: {schema: {$ref: "#/components/schemas/File"}}}}
        default: {$ref: "#/components/responses/Refusal"}
    delete:
      operationId: removeFile
      summary: Removes a file.
      responses:
        "204": {description: It has gone.}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/swap:
    post:
      operationId: swap
      summary: Swaps a jar in, on trial. Only a client on the system's own host may.
      parameters:
        - {name: dryRun, in: query, description: Only says what would change., schema: {type: boolean, default: false}}
        - {name: name, in: query, description: What messages call the jar., schema: {type: string, default: the jar}}
      requestBody: {required: true, content: {application/octet-stream: {}}}
      responses:
        "200": {description: What changed., content: {application/json: {schema: {$ref: "#/components/schemas/Report"}}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/confirm:
    post:
      operationId: confirm
      summary: Keeps the bundles that are on trial.
      responses:
        "200":
          description: Those bundles.
          content:
            application/json:
              schema:
                type: object
                required: [confirmed]
                properties:
                  confirmed: {type: array, items: {$ref: "#/components/schemas/Bundle"}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/rollback:
    post:
      operationId: rollBack
      summary: Goes back to the confirmed bundles.
      responses:
        "200": {description: What changed., content: {application/json: {schema: {$ref: "#/components/schemas/Report"}}}}
        default: {$ref: "#/components/responses/Refusal"}
  /metrics:
    get:
      operationId: getMetrics
      summary: The counters, the schedule and every numeric channel, in Prometheus's text format.
      responses:
        "200": {description: The metrics., content: {text/plain: {}}}
        default: {$ref: "#/components/responses/Refusal"}

components:
  securitySchemes:
    token:
      type: http
      scheme: bearer
      description: The content of console/token in the state directory, or of console/read-token for one that changes nothing.
  responses:
    Refusal:
      description: |
        400 the request is malformed; 401 no valid token; 403 not with this token, or from this origin, host or peer;
        404 no such thing; 405 another method; 413 too large; 422 understood and refused; 503 not now.
      content:
        application/json:
          schema: {type: object, required: [error], properties: {error: {type: string, description: The cause and its cure.}}}
  requestBodies:
    Command:
      required: true
      content:
        application/json:
          schema:
            type: object
            required: [name]
            additionalProperties: false
            properties:
              name: {type: string, examples: [thermostat.Set_Point]}
              arguments:
                type: array
                description: One for each of the arguments that the dictionary lists, as orrery cmd takes them.
                items: {type: [string, number, boolean]}
              timeout: {type: string, default: 10 s, description: How long to wait for the response. At most 5 min.}
              urgent: {type: boolean, default: false, description: Goes past the router's queue.}
  schemas:
    Time: {type: string, examples: ["2030-01-31T12:00:00.250000Z"]}
    System:
      type: object
      required: [name, run, revision, time, started, readOnly, maySwap, dictionaryHash, heapUsedBytes, heapMaxBytes, missing, bundles]
      properties:
        name: {type: string}
        run: {type: string, description: Another one means that events and samples may be numbered anew. The system or its logger or its console has started again.}
        revision: {type: integer, description: Rises within a run whenever the dictionary or the topology or the bundles change.}
        time: {$ref: "#/components/schemas/Time"}
        started: {$ref: "#/components/schemas/Time", description: When the console came up; by the system's clock as it is set now.}
        readOnly: {type: boolean}
        maySwap: {type: boolean}
        dictionaryHash: {type: integer}
        heapUsedBytes: {type: integer}
        heapMaxBytes: {type: integer}
        simulation:
          type: object
          description: The state of the clock, if it is a virtual one.
          required: [seed, elapsedNanos, paused, text]
          properties:
            seed: {type: integer}
            elapsedNanos: {type: integer}
            paused: {type: boolean}
            pace: {type: number, description: How many times real time.}
            text: {type: string, description: The same as a sentence.}
        missing: {type: array, items: {type: string}, description: A line for each wired service that is not there.}
        bundles: {type: array, items: {$ref: "#/components/schemas/Bundle"}}
    Bundle:
      type: object
      required: [symbolicName, version, hash, onTrial, instances]
      properties:
        symbolicName: {type: string}
        version: {type: string}
        hash: {type: string}
        onTrial: {type: boolean}
        instances: {type: array, items: {type: string}}
    Report:
      type: object
      required: [dryRun, changes, paused, pauseNanos, waited, onTrial]
      properties:
        dryRun: {type: boolean}
        changes:
          type: array
          items: {type: string}
          description: Lines that mostly start with +, - or ~. One that starts with spaces belongs to the one above.
        paused: {type: array, items: {type: string}}
        pauseNanos: {type: integer}
        waited: {type: integer, description: How many messages and calls waited for the pause.}
        onTrial: {type: boolean, description: Whether any bundle is on trial afterwards; or in a dry run would be.}
    Type:
      type: object
      required: [kind, takes]
      properties:
        kind: {enum: [integer, real, boolean, enum, text, bytes, time, interval, frequency, array, list, record]}
        takes: {type: string, description: What may be typed., examples: [a number from -40 to 85]}
        min: {type: number}
        max: {type: number}
        literals: {type: array, items: {type: string}}
        maxLength: {type: integer}
        length: {type: integer}
        element: {$ref: "#/components/schemas/Type"}
        fields: {type: array, items: {$ref: "#/components/schemas/Field"}}
    Field:
      type: object
      required: [name, description, type]
      properties:
        name: {type: string}
        description: {type: string}
        type: {$ref: "#/components/schemas/Type"}
    Dictionary:
      type: object
      required: [hash, commands, events, channels]
      properties:
        hash: {type: integer}
        commands:
          type: array
          items:
            type: object
            required: [name, id, description, arguments]
            properties:
              name: {type: string}
              id: {type: integer}
              description: {type: string}
              arguments:
                type: array
                description: Records and arrays are flattened to their plain values, named as Gains.Limits[1].
                items: {$ref: "#/components/schemas/Field"}
        events:
          type: array
          items:
            type: object
            required: [name, id, description, severity]
            properties:
              name: {type: string}
              id: {type: integer}
              description: {type: string}
              severity: {$ref: "#/components/schemas/Severity"}
        channels:
          type: array
          items:
            type: object
            required: [name, id, description, unit, type, limits]
            properties:
              name: {type: string}
              id: {type: integer}
              description: {type: string}
              unit: {type: string}
              type: {$ref: "#/components/schemas/Type"}
              limits:
                type: object
                properties:
                  criticalBelow: {type: number}
                  warnBelow: {type: number}
                  warnAbove: {type: number}
                  criticalAbove: {type: number}
    Severity: {enum: [FATAL, WARNING_HI, WARNING_LO, COMMAND, ACTIVITY_HI, ACTIVITY_LO, DIAGNOSTIC, UNKNOWN]}
    Topology:
      type: object
      required: [revision, instances, connections]
      properties:
        revision: {type: integer}
        instances:
          type: array
          items:
            type: object
            required: [name, type, className, description, execution, rateGroups, settings, inputs, outputs]
            properties:
              name: {type: string}
              type: {type: string}
              className: {type: string}
              description: {type: string}
              execution: {enum: [passive, queued, active]}
              feature: {type: string, description: The feature that declares it. There is none if the assembly's own file does.}
              node: {type: string, description: Where it runs if the nodes run apart.}
              rateGroups: {type: array, items: {type: string}, description: The groups that tick it or that it is or drives.}
              settings:
                type: array
                items:
                  type: object
                  required: [name, description, value]
                  properties:
                    name: {type: string}
                    description: {type: string}
                    value: {}
                    default: {type: string}
              inputs: {type: array, items: {$ref: "#/components/schemas/Connector"}}
              outputs: {type: array, items: {$ref: "#/components/schemas/Connector"}}
        connections:
          type: array
          items:
            type: object
            required: [from, to, type, standard]
            properties:
              from: {$ref: "#/components/schemas/End"}
              to: {$ref: "#/components/schemas/End", description: An instance that is not listed is a hand-written service.}
              type: {type: string}
              standard: {type: boolean, description: Whether it was wired without being asked for.}
    Connector:
      type: object
      required: [name, type, description]
      properties:
        name: {type: string}
        type: {type: string}
        description: {type: string}
        size: {type: integer, description: Only an array has one.}
        kind: {enum: [sync, guarded, async], description: Only an input has one.}
    End:
      type: object
      required: [instance, connector, index]
      properties:
        instance: {type: string}
        connector: {type: string}
        index: {type: integer}
    Traffic:
      type: object
      required: [revision, nanos, instances, connections]
      properties:
        revision: {type: integer}
        nanos: {type: integer, description: The system's monotonic clock.}
        instances:
          type: array
          items:
            type: object
            required: [name, running, faults, restarts, refusedSends, throttledEvents, cpuNanos]
            properties:
              name: {type: string}
              type: {type: string}
              running: {type: boolean}
              faults: {type: integer}
              restarts: {type: integer}
              refusedSends: {type: integer}
              throttledEvents: {type: integer}
              cpuNanos: {type: integer}
              queue:
                type: object
                required: [capacityBytes, usedBytes, peakBytes, waiting, accepted, delivered, refused, merged, discarded]
                additionalProperties: {type: integer}
        connections:
          type: array
          description: In the order of the topology of the same revision.
          items:
            type: object
            description: It is empty if its sender is on another node.
            properties:
              sent: {type: integer, description: It may fall short if several threads use one output at the same instant.}
              dropped: {type: integer}
    Nodes:
      type: object
      required: [nodes, links]
      properties:
        nodes:
          type: array
          items:
            type: object
            required: [name, address, here, up, instances]
            properties:
              name: {type: string}
              address: {type: string}
              here: {type: boolean, description: Whether it serves this API.}
              up: {type: boolean}
              instances: {type: array, items: {type: string}}
        links:
          type: array
          description: Each is there twice, as either of its nodes sees it. Its figures are the latest telemetry of its instance.
          items:
            type: object
            required: [node, peer, instance, transport, up, current]
            properties:
              node: {type: string}
              peer: {type: string}
              instance: {type: string}
              transport: {enum: [shared memory, UDP]}
              up: {type: boolean}
              current: {type: boolean, description: False while its node is down. The rest is then from before.}
              roundTripNanos: {type: integer}
              clockOffsetNanos: {type: integer}
              sent: {type: integer}
              delivered: {type: integer}
              lost: {type: integer}
              unconfirmed: {type: integer}
              received: {type: integer}
              rejectedFrames: {type: integer}
    Schedule:
      type: object
      required: [groups]
      properties:
        groups:
          type: array
          items:
            type: object
            required: [name, cycles, slips, droppedTicks, lateness, duration, members, recent, slipped]
            properties:
              name: {type: string}
              periodNanos: {type: integer, description: There is none for a group that is wired by hand.}
              cycles: {type: integer}
              slips: {type: integer}
              droppedTicks: {type: integer, description: No reset touches this one. It is 0 for a group of another node.}
              lateness: {$ref: "#/components/schemas/Spread"}
              duration: {$ref: "#/components/schemas/Spread"}
              members:
                type: array
                items:
                  type: object
                  required: [name, async, time]
                  properties:
                    name: {type: string, examples: [thermostat.tick]}
                    async: {type: boolean, description: If so the time is only that of putting the tick in its queue.}
                    time: {$ref: "#/components/schemas/Spread"}
              worst: {$ref: "#/components/schemas/Cycle", description: The one that ended longest after its tick.}
              recent: {type: array, items: {$ref: "#/components/schemas/Cycle"}, description: The last 100; oldest first.}
              slipped: {type: array, items: {$ref: "#/components/schemas/Cycle"}, description: The last 20 that slipped; oldest first.}
    Spread:
      type: object
      required: [meanNanos, maxNanos]
      properties:
        meanNanos: {type: integer}
        maxNanos: {type: integer}
    Cycle:
      type: object
      required: [time, tick, latenessNanos, durationNanos, slipped, memberNanos]
      properties:
        time: {$ref: "#/components/schemas/Time"}
        tick: {type: integer}
        latenessNanos: {type: integer, description: From when the tick was due to the start of the first member.}
        durationNanos: {type: integer}
        slipped: {type: boolean}
        memberNanos: {type: array, items: {type: integer}, description: In the order of the members.}
        blame:
          type: object
          description: For a slipped or the worst cycle, the part that was furthest above its mean.
          required: [cause, nanos]
          properties:
            cause:
              enum: [member, earlierCycle, lateStart]
              description: A member; or a cycle before that ran into this one; or a thread that got no processor in time.
            member: {type: string, description: For an earlier cycle this is the member that held that one up.}
            nanos: {type: integer}
    Sample:
      type: object
      required: [name, time, value]
      properties:
        name: {type: string}
        time: {$ref: "#/components/schemas/Time"}
        value: {}
    Latest:
      type: object
      required: [name, time, value, stale]
      properties:
        name: {type: string}
        time: {$ref: "#/components/schemas/Time"}
        value: {}
        level: {enum: [nominal, warning, critical], description: Only a channel with limits has one.}
        stale: {type: boolean, description: Its instance has stopped or its node is down; or it was written steadily and has missed three periods and 2 s.}
    Samples:
      type: object
      required: [missed, samples, next]
      properties:
        missed: {type: integer, description: How many samples of any channel left the history unread.}
        samples: {type: array, items: {$ref: "#/components/schemas/Sample"}}
        problems: {type: array, items: {type: string}, description: A sentence for each name that means nothing now.}
        next: {type: integer, description: The number of the next sample of any channel.}
    Events:
      type: object
      required: [missed, events, next]
      properties:
        missed: {type: integer, description: How many left the logger's history unread; just before these.}
        next: {type: integer}
        events:
          type: array
          items:
            type: object
            required: [name, time, severity, text, args]
            properties:
              name: {type: string}
              time: {$ref: "#/components/schemas/Time"}
              severity: {$ref: "#/components/schemas/Severity"}
              text: {type: string}
              args: {type: object}
    Parameter:
      type: object
      required: [name, description, unit, type, default, setCommand, saveCommand]
      properties:
        name: {type: string}
        description: {type: string}
        unit: {type: string}
        type: {$ref: "#/components/schemas/Type"}
        default: {type: string}
        value: {description: There is none until its owner has been set up.}
        text: {type: string, description: The value as the default is spelt. They are equal if it is at its default.}
        setCommand: {type: string}
        saveCommand: {type: string}
    File:
      type: object
      required: [path, size]
      properties:
        path: {type: string}
        size: {type: integer}

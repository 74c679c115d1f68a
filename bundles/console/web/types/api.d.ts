/** What the pages read of the HTTP API. Its OpenAPI description says what each member means. */
declare namespace Api {
  /** An integer that a double cannot hold is a bigint. */
  type Value = number | bigint | boolean | string | Value[] | { [field: string]: Value };
  type Severity = 'FATAL' | 'WARNING_HI' | 'WARNING_LO' | 'COMMAND' | 'ACTIVITY_HI' | 'ACTIVITY_LO' | 'DIAGNOSTIC' | 'UNKNOWN';

  interface System {
    name: string; run: string; revision: number; time: string; started: string; readOnly: boolean; maySwap: boolean;
    heapUsedBytes: number; heapMaxBytes: number; simulation?: { text: string; paused: boolean; pace?: number }; missing: string[]; bundles: Bundle[];
  }
  interface Bundle { symbolicName: string; version: string; hash: string; onTrial: boolean; instances: string[] }
  interface Report { dryRun: boolean; changes: string[]; paused: string[]; pauseNanos: number; waited: number; onTrial: boolean }

  interface Type {
    kind: 'integer' | 'real' | 'boolean' | 'enum' | 'text' | 'bytes' | 'time' | 'interval' | 'frequency' | 'array' | 'list' | 'record';
    takes: string; literals?: string[]; length?: number; element?: Type; fields?: Field[];
  }
  interface Field { name: string; description: string; type: Type }
  interface Command { name: string; id: number; description: string; arguments: Field[] }
  interface Limits { criticalBelow?: number; warnBelow?: number; warnAbove?: number; criticalAbove?: number }
  interface Channel { name: string; id: number; description: string; unit: string; type: Type; limits: Limits }
  interface Dictionary { commands: Command[]; events: { name: string; description: string }[]; channels: Channel[] }

  interface Connector { name: string; type: string; description: string; size?: number; kind?: string }
  interface Instance {
    name: string; type: string; className: string; description: string; execution: string; feature?: string; node?: string;
    rateGroups: string[]; inputs: Connector[]; outputs: Connector[];
    settings: { name: string; description: string; value: Value; default?: string }[];
  }
  interface End { instance: string; connector: string; index: number }
  interface Connection { from: End; to: End; type: string; standard: boolean }
  interface Topology { revision: number; instances: Instance[]; connections: Connection[] }

  interface Queue { capacityBytes: number; usedBytes: number; peakBytes: number; waiting: number; refused: number; discarded: number }
  interface Counters {
    name: string; running: boolean; faults: number; restarts: number; refusedSends: number; throttledEvents: number;
    cpuNanos: number | bigint; queue?: Queue;
  }
  interface Traffic { revision: number; nanos: number | bigint; instances: Counters[]; connections: { sent?: number; dropped?: number }[] }

  interface Node { name: string; address: string; here: boolean; up: boolean; instances: string[] }
  interface Link {
    node: string; peer: string; instance: string; transport: string; up: boolean; current: boolean; roundTripNanos?: number;
    clockOffsetNanos?: number; sent?: number; delivered?: number; lost?: number; unconfirmed?: number; rejectedFrames?: number;
  }
  interface Nodes { nodes: Node[]; links: Link[] }

  interface Spread { meanNanos: number; maxNanos: number }
  interface Member { name: string; async: boolean; time: Spread }
  interface Cycle {
    time: string; tick: number; latenessNanos: number; durationNanos: number; slipped: boolean; memberNanos: number[];
    blame?: { cause: 'member' | 'earlierCycle' | 'lateStart'; member?: string; nanos: number };
  }
  interface RateGroup {
    name: string; periodNanos?: number; cycles: number; slips: number; droppedTicks: number; lateness: Spread; duration: Spread;
    members: Member[]; worst?: Cycle; recent: Cycle[]; slipped: Cycle[];
  }

  interface Sample { name: string; time: string; value: Value }
  interface Latest extends Sample { level?: 'nominal' | 'warning' | 'critical'; stale: boolean }
  interface Samples { missed: number; samples: Sample[]; next: number }
  interface Event { name: string; time: string; severity: Severity; text: string; args: Record<string, Value> }
  interface Events { missed: number; next: number; events: Event[] }

  interface Response { time: string; status: string; roundTripNanos: number; advice?: string }
  interface Problem { argument?: number; message: string }
  interface Parameter {
    name: string; description: string; unit: string; type: Type; default: string; value?: Value; text?: string;
    setCommand: string; saveCommand: string;
  }
  interface File { path: string; size: number }
  interface Files { freeBytes: number; files: File[] }
}

import { Client } from './http/client.js';
import { Commander } from './state/commander.js';
import { EventLog } from './state/event-log.js';
import { Notices } from './state/notices.js';
import { Session } from './state/session.js';
import { Traces } from './state/traces.js';

/** What the pages share. It lives as long as the tab, whichever page is shown. */
export class App {
  client = new Client();
  notices = new Notices();
  log = new EventLog();
  traces = new Traces();
  session = new Session(this.client, this.log, this.traces);
  commander = new Commander(this.client, this.session, this.notices);
}

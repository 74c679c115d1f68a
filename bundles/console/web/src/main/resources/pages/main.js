import { App } from './app.js';
import { CommandsPage } from './commands/page.js';
import { ComponentsPage } from './components/page.js';
import { EventsPage } from './events/page.js';
import { FilesPage } from './files/page.js';
import { NodesPage } from './nodes/page.js';
import { ParametersPage } from './parameters/page.js';
import { SchedulePage } from './schedule/page.js';
import { SequencesPage } from './sequences/page.js';
import { Shell } from './shell/shell.js';
import { TelemetryPage } from './telemetry/page.js';
import { TopologyPage } from './topology/page.js';

const app = new App();
const pages = [
  TopologyPage, SchedulePage, TelemetryPage, CommandsPage, EventsPage, ComponentsPage, ParametersPage, SequencesPage, FilesPage, NodesPage,
].map(Page => new Page(app));

new Shell(app, pages).start();
app.session.follow();

import { AnalysisWorker } from '../../service/worker';
import { type WebEndpoint, webPort } from './web-port';

declare const self: WebEndpoint;

new AnalysisWorker(webPort(self));

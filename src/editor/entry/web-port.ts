import type { Port } from '../../service/channel';

/** What a browser's Worker and the scope inside it share. src/ is compiled without the DOM's types. */
export interface WebEndpoint {
  postMessage(message: unknown): void;
  onmessage: ((event: { data: unknown }) => void) | null;
}

export function webPort(endpoint: WebEndpoint): Port {
  return {
    post: (message) => endpoint.postMessage(message),
    listen: (receive) => (endpoint.onmessage = ({ data }) => receive(data)),
  };
}

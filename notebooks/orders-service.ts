// A small, unreliable orders service for the workflow examples. It listens on this machine only.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

const pageSize = 4;
const orders = [30, 12, 45, 8, 60, 25, 14, 90, 5, 33, 18].map((amount, index) => ({
  id: 101 + index,
  status: index % 4 === 2 ? "refunded" : "paid",
  amount,
}));

/** Serves `GET /orders?page=N`. Two of every three requests for page 2 get "503 Service Unavailable". */
export async function startOrdersService(): Promise<{ url: string; stop: () => Promise<void> }> {
  let requestsForPage2 = 0;

  function answer(page: number): [status: number, body: object] {
    const start = (page - 1) * pageSize;
    if (!Object.hasOwn(orders, start)) return [404, { error: "no such page" }];
    if (page === 2 && ++requestsForPage2 % 3 !== 0) return [503, { error: "busy" }];
    const next = start + pageSize < orders.length ? page + 1 : null;
    return [200, { orders: orders.slice(start, start + pageSize), next }];
  }

  const server = createServer((request, response) => {
    const page = /^\/orders\?page=(\d+)$/.exec(request.url ?? "")?.[1];
    const [status, body] = answer(Number(page));
    response.writeHead(status, { "content-type": "application/json", connection: "close" });
    response.end(JSON.stringify(body));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    stop: async () => void (await once(server.close(), "close")),
  };
}

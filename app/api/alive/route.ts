// Touches no engine: a liveness probe, and the benchmark's measure of what a route handler costs by itself.
export const dynamic = 'force-dynamic';
export const GET = (): Response => new Response(null, { status: 204 });

process.env.NEXT_TELEMETRY_DISABLED ??= '1';

/** @type {import('next').NextConfig} */
const config = {
  // With `agentUpgrade` below, keeps `next dev` from writing an AGENTS.md into the checkout.
  agentRules: false,
  poweredByHeader: false,
  // `npm run typecheck` does this once for the whole project.
  typescript: { ignoreBuildErrors: true },
  // These load native code, worker files or optional packages by path, which a bundle would break.
  serverExternalPackages: ['libsql', 'pino', 'nodemailer', '@elastic/elasticsearch'],
  experimental: { agentUpgrade: false },
  turbopack: {
    root: import.meta.dirname,
    rules: { '**/app/gallery/reference.ts': { loaders: ['./scripts/gallery/loader.js'] } },
  },
};

export default config;

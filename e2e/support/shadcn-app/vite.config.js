import tailwind from '@tailwindcss/vite';

export default {
  plugins: [tailwind()],
  build: { rolldownOptions: { input: ['index.html', 'plain.html'] } },
  preview: { proxy: { '/api': { target: process.env.API_URL } } },
};

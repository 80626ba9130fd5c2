// Stands in for axe-core in the static gallery. A page that is opened from disk can load a script, but no module.
export default new Promise((resolve, reject) => {
  const script = document.createElement('script');
  script.src = 'axe.min.js';
  // Loaded this way it has no `source` to start in a frame, so its address goes with it.
  script.onload = () => resolve(Object.assign(Reflect.get(window, 'axe') as object, { src: script.src }));
  script.onerror = () => reject(new Error('axe.min.js did not load.'));
  document.head.append(script);
});

// Stands in for axe-core in the static gallery. A page that is opened from disk can load a script, but no module.
export default new Promise((resolve, reject) => {
  const script = document.createElement('script');
  script.src = 'axe.min.js';
  script.onload = () => resolve(Reflect.get(window, 'axe'));
  script.onerror = () => reject(new Error('axe.min.js did not load.'));
  document.head.append(script);
});

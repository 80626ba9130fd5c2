// Stands in for three libraries of react-autosuggest's that do nothing in the kit: prop-types, whose production build
// checks nothing, and react-themeable and section-iterator, which only methods that the adapter overrides would call.
const check = (): null => null;
check.isRequired = check;

export default {
  any: check,
  array: check,
  bool: check,
  func: check,
  number: check,
  object: check,
  string: check,
  oneOfType: () => check,
};

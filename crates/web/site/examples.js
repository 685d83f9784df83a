/** @type {Record<string, string>} */
export const EXAMPLES = {
  "a tangency": "x^2 + y^2 = 4\ny = x^2 - 2",
  "one variable": "x^4 - 10x^2 + 1 = 0",
  "a singular curve": "(x^2 + y^2)^2 + 3 x^2 y = y^3",
  "a tiny oval": "y^2 = x^3 - x^2 + 10^-60",
  "a curve that ends": "y = abs(x)/x + sqrt(4 - x^2)",
  "an arrangement": "arrange\nx^2 + y^2 = 4\nx y = 1\ny = x^3 - 2x\nx^2/9 + y^2 = 1",
  "a set": "x^2 + y^2 <= 4 and x^2 y^2 > 1/2",
  "for which k": "solve x^3 - 3x = k for x",
  "a maximum": "maximize 2x + 3y\nsubject to x^2 + y^2 <= 3",
  "a quantifier": "exists x: x^2 + b*x + c = 0",
  "two paths": "M0 0 C1 3 2 -3 3 0\nM0 -0.5 A2 2 0 0 1 3 0.5",
};

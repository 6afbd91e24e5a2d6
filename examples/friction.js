// The friction program in JavaScript. Reads case CSV on standard input and writes result CSV.
//   fracport check friction --command "node examples/friction.js"

function friction(c) {
  const annulus = c.pipe_id_in === undefined;
  const newtonian = c.viscosity_cp !== undefined;
  const outer = (annulus ? c.casing_id_in : c.pipe_id_in) * 0.0254;
  const inner = annulus ? c.tubing_od_in * 0.0254 : 0;
  const gap = outer - inner;
  const diameter = annulus ? 0.8165 * gap : gap;
  const v = (c.rate_bpm * 0.0026497883) / (0.785398 * (outer ** 2 - inner ** 2));
  const density = c.density_gcc * 1000;

  const n = newtonian ? 1 : c.n;
  const g = annulus ? (2 * n + 1) / (3 * n) : (3 * n + 1) / (4 * n);
  const shear = (((annulus ? 12 : 8) * v) / gap) * g;
  const viscosity = newtonian ? c.viscosity_cp * 0.001 : c.k_lbf_sn_ft2 * 47.88026 * shear ** (n - 1);
  const reynolds = (v * diameter * density) / (viscosity * g);
  const turbulent = reynolds >= 3470 - 1370 * n;

  let f = 16 / reynolds;
  let loss = ((annulus ? 48 : 32) * c.depth_m * viscosity * v * g) / gap ** 2;
  if (turbulent) {
    const b = (1.4 - Math.log(n) / 2.303) / 7;
    f = (Math.log(n) / 2.303 + 2.5) / 50 / reynolds ** b;
    loss = (2 * f * c.depth_m * density * v ** 2) / diameter;
    if (annulus && newtonian) loss *= (0.127 * 0.8165 ** 1.2) / 0.1; // line 1940 rounds its factor to .127
    if (annulus && !newtonian) loss /= (viscosity * g) ** b; // the fault of line 2300
  }
  return [turbulent ? "turbulent" : "laminar", reynolds, f, loss / 6894.757];
}

const [header, ...lines] = require("fs").readFileSync(0, "utf8").trim().split(/\r?\n/);
const names = header.split(",");
console.log("regime,reynolds,friction_factor,friction_psi");
for (const line of lines) {
  const cells = line.split(",").map((cell, i) => [names[i], cell === "" ? undefined : Number(cell)]);
  console.log(friction(Object.fromEntries(cells)).join(","));
}

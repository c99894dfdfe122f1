// Draws each displaced shape of a report. It has a depth buffer of its own, so that it needs no WebGL
// and prints as it is seen.
"use strict";

/**
 * @typedef {object} Shape
 * @property {number[]} x the positions of the sections
 * @property {number} unit the length of one step in `sections`
 * @property {number[]} sections y and z of every point; of one section only if all are alike
 * @property {number[]} strips the two points of every strip
 * @property {number} peak the largest displacement
 * @property {number[]} cut the quadrilaterals that a hole cuts, which are not drawn
 * @property {number[]} fasteners the two points of every fastener
 * @property {Stage[]} stages one, or several along a path
 */

/**
 * @typedef {object} Stage
 * @property {number[]} moves the displacement of every point, in ten-thousandths of `peak`
 * @property {number[]} facets further triangles: for each corner x, y and z in steps of `unit`, then its displacement
 * @property {number[]} [plastic] the plastic strain of every quadrilateral and then of every facet, in ten-thousandths
 * @property {string} [label]
 * @property {boolean} [isFirst] whether it is shown at first
 */

/**
 * @typedef {object} View
 * @property {number} yaw
 * @property {number} pitch
 * @property {number} zoom in doublings
 * @property {number} scale the largest displacement, in eighths of the section's size
 * @property {number} cut the fraction of the length
 * @property {number} colour the component shown; 3 for the total, and 4 for the plastic strain
 * @property {number} stage
 */

const STEPS = 10000;
const YIELDING = 4;
/** The plastic strain with the darkest colour, in ten-thousandths. */
const MOST_PLASTIC = 500;
const INK = [28, 36, 48];
const CUT = [29, 78, 216];
const FASTENER = [124, 58, 237];
/** Light to dark for a size, and blue to red for a signed component; both suit colour blindness. */
const RAMPS = [
  [[228, 234, 242], [254, 217, 118], [253, 141, 60], [208, 36, 48], [98, 6, 72]],
  [[33, 102, 172], [146, 197, 222], [240, 240, 240], [244, 165, 130], [178, 24, 43]],
];

/** @param {number} colour @returns {number[][]} 256 colours */
function palette(colour) {
  const ramp = RAMPS[colour >= 3 ? 0 : 1];
  return Array.from({ length: 256 }, (_, index) => {
    const at = Math.min((index / 255) * 4, 3.999);
    const [from, to] = [ramp[Math.floor(at)], ramp[Math.floor(at) + 1]];
    return from.map((part, channel) => part + (to[channel] - part) * (at % 1));
  });
}

/** @param {number} value @returns {string} */
function figure(value) {
  return String(Number(value.toPrecision(4)));
}

/** Pixels with a depth each. A vertex is [x, y, depth, colour index]. */
class Raster {
  /** @param {CanvasRenderingContext2D} context */
  constructor(context) {
    this.width = context.canvas.width;
    this.height = context.canvas.height;
    this.image = context.createImageData(this.width, this.height);
    this.depths = new Float32Array(this.width * this.height).fill(-Infinity);
  }

  /** @param {number} x @param {number} y @param {number} depth @param {number[]} colour @param {number} light */
  put(x, y, depth, colour, light) {
    const at = y * this.width + x;
    if (depth <= this.depths[at]) return;
    this.depths[at] = depth;
    for (let channel = 0; channel < 3; channel++) this.image.data[4 * at + channel] = colour[channel] * light;
    this.image.data[4 * at + 3] = 255;
  }

  /** @param {number[]} a @param {number[]} b @param {number[]} c @param {number[][]} colours */
  triangle(a, b, c, colours) {
    const [u, v] = [b, c].map((corner) => [corner[0] - a[0], corner[1] - a[1], corner[2] - a[2]]);
    const normal = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
    const area = normal[2];
    if (area === 0) return;
    const facing = (-0.25 * normal[0] - 0.75 * normal[1] + 0.61 * area) / Math.hypot(...normal);
    const light = 0.74 + 0.3 * Math.abs(facing);
    const right = Math.min(this.width - 1, Math.max(a[0], b[0], c[0]));
    const bottom = Math.min(this.height - 1, Math.max(a[1], b[1], c[1]));
    for (let y = Math.max(0, Math.ceil(Math.min(a[1], b[1], c[1]))); y <= bottom; y++) {
      for (let x = Math.max(0, Math.ceil(Math.min(a[0], b[0], c[0]))); x <= right; x++) {
        const towardsB = ((x - a[0]) * v[1] - (y - a[1]) * v[0]) / area;
        const towardsC = ((y - a[1]) * u[0] - (x - a[0]) * u[1]) / area;
        if (towardsB < -1e-6 || towardsC < -1e-6 || towardsB + towardsC > 1 + 1e-6) continue;
        const shade = a[3] + towardsB * (b[3] - a[3]) + towardsC * (c[3] - a[3]);
        this.put(x, y, a[2] + towardsB * u[2] + towardsC * v[2], colours[Math.round(shade)], light);
      }
    }
  }

  /** @param {number[]} a @param {number[]} b @param {number[]} colour @param {number} width */
  line(a, b, colour, width) {
    const steps = Math.min(4000, Math.ceil(Math.hypot(b[0] - a[0], b[1] - a[1])) + 1);
    for (let step = 0; step <= steps; step++) {
      const [x, y, depth] = [0, 1, 2].map((axis) => a[axis] + ((b[axis] - a[axis]) * step) / steps);
      for (let dot = 0; dot < width * width; dot++) {
        const column = Math.round(x + (dot % width) - (width - 1) / 2);
        const row = Math.round(y + Math.floor(dot / width) - (width - 1) / 2);
        if (column >= 0 && row >= 0 && column < this.width && row < this.height) this.put(column, row, depth + 2 * width, colour, 1);
      }
    }
  }
}

/** One shape, and how to place its points. */
class Member {
  /** @param {Shape & Stage} shape */
  constructor(shape) {
    this.shape = shape;
    this.count = shape.moves.length / 3 / shape.x.length;
    this.length = shape.x[shape.x.length - 1];
    const bounds = [0, 1].map((axis) => {
      const values = shape.sections.filter((_, index) => index % 2 === axis);
      return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
    });
    this.middle = bounds.map(([low, high]) => ((low + high) / 2) * shape.unit);
    this.extent = bounds.map(([low, high]) => (high - low) * shape.unit);
    this.size = Math.max(...this.extent);
    this.strips = Array.from({ length: shape.strips.length / 2 }, (_, strip) => shape.strips.slice(2 * strip, 2 * strip + 2));
    this.isCut = new Set(shape.cut);
    this.folds = Array.from({ length: this.count }, (_, point) => point).filter((point) => this.isFold(point));
    this.reach = [0, 1, 2].map((axis) => shape.moves.reduce((most, move, index) => (index % 3 === axis ? Math.max(most, Math.abs(move)) : most), 1));
  }

  /** @param {number} point @returns {boolean} whether a free edge, a branch or a corner is there */
  isFold(point) {
    const here = this.rest(0, point);
    const ways = this.strips.filter((ends) => ends.includes(point)).map((ends) => this.rest(0, ends[0] + ends[1] - point));
    if (ways.length !== 2) return true;
    const [first, second] = ways.map((other) => Math.atan2(other[2] - here[2], other[1] - here[1]));
    return Math.cos(first - second) > -0.8;
  }

  /** @param {number} section @param {number} point @returns {number[]} x, y and z before it moves */
  rest(section, point) {
    const { sections, unit, x } = this.shape;
    const at = (2 * (section * this.count + point)) % sections.length;
    return [x[section], sections[at] * unit - this.middle[0], sections[at + 1] * unit - this.middle[1]];
  }

  /** @param {number} section @param {number} point @returns {number[]} */
  move(section, point) {
    const at = 3 * (section * this.count + point);
    return this.shape.moves.slice(at, at + 3);
  }

  /** @param {number} section @param {number} point @param {View} view @returns {number[]} x, y, z and a colour index */
  displaced(section, point, view) {
    return this.moved(this.rest(section, point), this.move(section, point), view);
  }

  /** @param {View} view @returns {number[][]} the displaced corners of the facets, three by three */
  facets(view) {
    const { facets, unit } = this.shape;
    return Array.from({ length: facets.length / 6 }, (_, corner) => {
      const [x, y, z, ...move] = facets.slice(6 * corner, 6 * corner + 6);
      return this.moved([x * unit, y * unit - this.middle[0], z * unit - this.middle[1]], move, view);
    });
  }

  /** @param {number} section @param {number} strip @returns {boolean} whether it is whole up to the next section */
  isWhole(section, strip) {
    return !this.isCut.has(Math.min(section, this.shape.x.length - 2) * this.strips.length + strip);
  }

  /** @param {number} section @returns {number[][]} the two points and the quadrilateral of each strip that is whole after it */
  stripsAfter(section) {
    return this.strips.map((ends, strip) => [...ends, section * this.strips.length + strip]).filter((_, strip) => this.isWhole(section, strip));
  }

  /** @param {View} view @returns {number[][]} the same at the cut */
  stripsAtCut(view) {
    return this.stripsAfter(Math.max(1, this.shape.x.findIndex((position) => position >= view.cut * this.length)) - 1);
  }

  /** @param {number[][]} corners @param {number} face @param {View} view @returns {number[][]} with the face's own colour, if it has one */
  coloured(corners, face, view) {
    const strain = this.shape.plastic?.[face] ?? 0;
    const shade = strain === 0 ? 0 : 64 + 191 * Math.sqrt(Math.min(1, strain / MOST_PLASTIC));
    return view.colour === YIELDING ? corners.map(([x, y, z]) => [x, y, z, shade]) : corners;
  }

  /** @param {number[]} rest @param {number[]} move @param {View} view @returns {number[]} x, y, z and a colour index */
  moved(rest, move, view) {
    const shade = view.colour >= 3 ? Math.hypot(...move) / STEPS : 0.5 + move[view.colour] / this.reach[view.colour] / 2;
    const gain = (view.scale * this.size) / 8 / STEPS;
    return [...rest.map((value, axis) => value + gain * move[axis]), 255 * Math.max(0, Math.min(1, shade))];
  }

  /** @param {View} view @returns {number[][]} the displaced points of the section at the cut */
  cut(view) {
    const { x } = this.shape;
    const after = Math.max(1, x.findIndex((position) => position >= view.cut * this.length));
    const share = (view.cut * this.length - x[after - 1]) / (x[after] - x[after - 1] || 1);
    return Array.from({ length: this.count }, (_, point) => {
      const [from, to] = [after - 1, after].map((section) => this.displaced(section, point, view));
      return from.map((value, part) => value + share * (to[part] - value));
    });
  }

  /** @returns {number} the fraction of the length where it moves most */
  peakAt() {
    const solid = (/** @type {number} */ section) => this.strips.filter((_, strip) => this.isWhole(section, strip)).flat();
    const sizes = this.shape.x.map((_, section) => solid(section).reduce((most, point) => Math.max(most, Math.hypot(...this.move(section, point))), 0));
    return this.shape.x[sizes.indexOf(sizes.reduce((a, b) => Math.max(a, b)))] / this.length;
  }
}

/** @param {View} view @returns {(point: number[]) => number[]} to right, down and nearer */
function turning(view) {
  const [cosYaw, sinYaw, cosPitch, sinPitch] = [Math.cos(view.yaw), Math.sin(view.yaw), Math.cos(view.pitch), Math.sin(view.pitch)];
  return ([x, y, z]) => {
    const away = y * cosYaw + x * sinYaw;
    return [x * cosYaw - y * sinYaw, -(z * cosPitch + away * sinPitch), z * sinPitch - away * cosPitch];
  };
}

/** @param {CanvasRenderingContext2D} context @param {Member} member @param {View} view */
function drawSolid(context, member, view) {
  const [raster, turn, colours] = [new Raster(context), turning(view), palette(view.colour)];
  const box = [[member.length, 0, 0], [0, member.extent[0] + member.size / 4, 0], [0, 0, member.extent[1] + member.size / 4]].map(turn);
  const spans = [0, 1].map((axis) => box.reduce((sum, edge) => sum + Math.abs(edge[axis]), 0));
  const pixels = Math.min((raster.width - 40) / spans[0], (raster.height - 30) / spans[1]) * 2 ** view.zoom;
  const centre = member.length * (view.cut + (0.5 - view.cut) * Math.min(1, 2 ** -view.zoom));
  /** @param {number[]} point @returns {number[]} */
  const project = ([x, y, z, shade]) => {
    const [right, down, nearer] = turn([x - centre, y, z]);
    return [raster.width / 2 + right * pixels, raster.height / 2 + down * pixels, nearer * pixels, shade];
  };
  const rings = member.shape.x.map((_, section) => Array.from({ length: member.count }, (_, point) => project(member.displaced(section, point, view))));
  rings.slice(1).forEach((ring, before) => {
    const strips = member.stripsAfter(before);
    for (const [a, b, face] of strips) {
      const [first, second, third, fourth] = member.coloured([rings[before][a], ring[a], ring[b], rings[before][b]], face, view);
      raster.triangle(first, second, third, colours);
      raster.triangle(first, third, fourth, colours);
    }
    const present = new Set(strips.flatMap(([a, b]) => [a, b]));
    for (const point of member.folds) if (present.has(point)) raster.line(rings[before][point], ring[point], INK, 2);
    if (before === 0) for (const [a, b] of strips) raster.line(rings[0][a], rings[0][b], INK, 2);
    if (before === rings.length - 2) for (const [a, b] of strips) raster.line(ring[a], ring[b], INK, 2);
  });
  const facets = member.facets(view).map(project);
  for (let facet = 0; 3 * facet < facets.length; facet++) {
    const [a, b, c] = member.coloured(facets.slice(3 * facet, 3 * facet + 3), (rings.length - 1) * member.strips.length + facet, view);
    raster.triangle(a, b, c, colours);
  }
  const [points, { fasteners }] = [rings.flat(), member.shape];
  for (let end = 0; end < fasteners.length; end += 2) raster.line(points[fasteners[end]], points[fasteners[end + 1]], FASTENER, 7);
  const cut = member.cut(view).map(project);
  for (const [a, b] of member.stripsAtCut(view)) raster.line(cut[a], cut[b], CUT, 4);
  context.putImageData(raster.image, 0, 0);

  Object.assign(context, { font: "22px Helvetica, Arial, sans-serif", fillStyle: "#5b6672", strokeStyle: "#5b6672", lineWidth: 2, textAlign: "center", textBaseline: "middle" });
  ["x", "y", "z"].forEach((name, axis) => {
    const [right, down] = turn([0, 1, 2].map((other) => (other === axis ? 1 : 0)));
    context.stroke(new Path2D(`M70 ${raster.height - 70}l${44 * right} ${44 * down}`));
    context.fillText(name, 70 + 60 * right, raster.height - 70 + 60 * down);
  });
  context.fillText(member.shape.label ?? "", raster.width / 2, 20);
}

/** @param {CanvasRenderingContext2D} context @param {Member} member @param {View} view */
function drawCut(context, member, view) {
  const { width, height } = context.canvas;
  const [colours, pixels] = [palette(view.colour), Math.min(...[width - 30, height - 200].map((room, axis) => room / (member.extent[axis] + member.size / 3.5)))];
  context.clearRect(0, 0, width, height);
  Object.assign(context, { font: "23px Helvetica, Arial, sans-serif", fillStyle: `rgb(${CUT})`, textAlign: "center", lineCap: "round" });
  context.fillText(`Cut at x = ${figure(view.cut * member.length)}`, width / 2, 36);
  for (const scale of [0, view.scale]) {
    const points = member.cut({ ...view, scale });
    for (const [from, to, face] of scale === 0 ? member.strips : member.stripsAtCut(view)) {
      const [a, b] = member.coloured([points[from], points[to]], face, view);
      context.strokeStyle = scale === 0 ? "#b8bfc7" : `rgb(${colours[Math.round((a[3] + b[3]) / 2)].map((part) => 0.82 * part)})`;
      context.lineWidth = scale === 0 ? 2 : 7;
      context.stroke(new Path2D(`M${[a, b].map((point) => `${width / 2 + point[1] * pixels} ${height / 2 - 20 - point[2] * pixels}`).join("L")}`));
    }
  }
  colours.forEach((colour, index) => {
    context.fillStyle = `rgb(${colour})`;
    context.fillRect(width / 2 - 128 + index, height - 62, 2, 18);
  });
  const reach = Number((view.colour >= 3 ? member.shape.peak : (member.shape.peak * member.reach[view.colour]) / STEPS).toPrecision(2));
  const displacement = ["displacement", view.colour === 3 ? "0" : figure(-reach), figure(reach)];
  const [name, least, most] = view.colour === YIELDING ? ["plastic strain", "elastic", `${MOST_PLASTIC / 100}%`] : displacement;
  context.fillStyle = "#5b6672";
  context.fillText(name, width / 2, height - 74);
  context.fillText(least, width / 2 - 128, height - 18);
  context.fillText(most, width / 2 + 128, height - 18);
}

/** @param {Element} viewer */
function startViewer(viewer) {
  /** @type {Shape} */
  const shape = JSON.parse(viewer.querySelector("script")?.textContent ?? "");
  const members = shape.stages.map((own) => new Member({ ...shape, ...own }));
  const stage = Math.max(0, shape.stages.findIndex((own) => own.isFirst));
  const member = members[stage];
  const [solid, cut] = Array.from(viewer.querySelectorAll("canvas"));
  const controls = /** @type {HTMLInputElement[]} */ (Array.from(viewer.querySelectorAll("[name]")));
  // A long member is seen more nearly end on, or it would be a thin line.
  const yaw = Math.min(1.1, Math.max(0.55, Math.acos(Math.min(1, (7 * member.size) / member.length))));
  /** @type {View} */
  const home = { yaw: -yaw, pitch: Math.min(0.42, 0.2 + (1.4 * member.size) / member.length), zoom: 0, scale: 1, cut: member.peakAt(), colour: member.shape.plastic ? YIELDING : 3, stage };
  let [view, isDue] = [home, false];

  const draw = () => {
    isDue = false;
    const [solidContext, cutContext] = [solid.getContext("2d"), cut.getContext("2d")];
    if (solidContext) drawSolid(solidContext, members[view.stage], view);
    if (cutContext) drawCut(cutContext, members[view.stage], view);
    for (const control of controls) control.value = String(view[/** @type {keyof View} */ (control.name)]);
  };
  /** @param {Partial<View>} change */
  const update = (change) => {
    view = { ...view, ...change };
    if (!isDue) requestAnimationFrame(draw);
    isDue = true;
  };
  /** @param {number} right @param {number} down */
  const rotate = (right, down) => update({ yaw: view.yaw + right, pitch: Math.max(-1.57, Math.min(1.57, view.pitch + down)) });

  for (const control of controls) control.addEventListener("input", () => update({ [control.name]: Number(control.value) }));
  viewer.querySelector("button")?.addEventListener("click", () => update(home));
  solid.addEventListener("pointerdown", (event) => solid.setPointerCapture(event.pointerId));
  solid.addEventListener("pointermove", (event) => {
    if (solid.hasPointerCapture(event.pointerId)) rotate(event.movementX / 150, event.movementY / 150);
  });
  solid.addEventListener("keydown", (event) => {
    const index = ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown"].indexOf(event.key);
    if (index < 0) return;
    event.preventDefault();
    rotate([-0.1, 0.1, 0, 0][index], [0, 0, -0.1, 0.1][index]);
  });
  solid.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && !solid.matches(":focus")) return;
    event.preventDefault();
    update({ zoom: Math.max(-1, Math.min(5, view.zoom - event.deltaY / 400)) });
  });
  draw();
}

document.querySelectorAll(".viewer").forEach(startViewer);

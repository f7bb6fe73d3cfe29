// How each role is drawn. Widths, radii and dashes are in pixels. Roles that are "over" lie above the walls.

export const NIGHT = '#0c1018', FLOOR = '#1f2839', SOLID = '#3a465e';

export const styles = {
  wall: { stroke: '#b4c0d6', width: 1.6 },
  window: { stroke: '#56b4e9', width: 3.5, label: 'window' },
  oneWay: { stroke: '#d98fb9', width: 3.5, label: 'one-way wall' },
  curtain: { stroke: '#2fbf94', width: 3.5, label: 'curtain' },
  door: { stroke: '#ff7a45', width: 5, label: 'door' },
  openDoor: { stroke: '#ff7a45', width: 2, dash: [3, 5] },
  nearDoor: { stroke: '#ff7a4555', width: 15 },

  seen: { fill: '#ffc94d', glow: ['#fff3c4', '#ffc94d', '#c98a2b'], label: 'seen' },
  lit: { fill: '#e8b245', label: 'seen from the edge' },
  kept: { fill: '#2f6396', label: 'kept, though not seen' },
  kernel: { fill: '#1e86d4d9', stroke: '#d5efff', width: 2, over: true, label: 'sees the whole polygon' },
  outline: { stroke: '#ffffffb3', width: 1, closed: true, label: 'the view from the pointer' },
  edge: { stroke: '#4db5ff', width: 7, over: true, label: 'the edge' },
  post: { stroke: '#2fdca4', width: 10, over: true, label: 'sees everything' },
  hidden: { fill: '#ff5d5d', stroke: '#ffffff', width: 2, radius: 7, over: true, label: 'a hidden vertex' },
  cell: { fill: '#ffffff', stroke: NIGHT, width: 1, alpha: 0.42 },
  reached: { stroke: '#ffffff', width: 5, over: true },
  radius: { stroke: '#ffffff99', width: 1, dash: [4, 5], over: true },
  arc: { stroke: '#ffffff', width: 3, over: true, label: 'the arc about the pointer' },
  hit: { fill: '#ffffff', stroke: '#ffffff', width: 2, radius: 7, over: true },
  route: { stroke: '#ffc94d', width: 3.5, over: true, label: 'path' },
  blocked: { stroke: '#97a3b8', width: 1.5, dash: [4, 7], over: true },

  start: { fill: '#2fdca4', stroke: NIGHT, width: 2.5, radius: 8, label: 'start' },
  pointer: { fill: '#ffffff', stroke: NIGHT, width: 2.5, radius: 5.5 },
  pin: { fill: '#ffffff66', stroke: NIGHT, width: 1.5, radius: 12 },
};

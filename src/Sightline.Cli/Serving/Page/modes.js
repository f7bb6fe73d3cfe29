// What the page says of each mode, and what it sends for it. A mode's name is that of its route and of the tool's command.

export const modes = [
  {
    name: 'view', tab: 'View', title: 'The view from a point',
    about: 'All that is seen from the pointer, found exactly by triangular expansion.',
    controls: ['range', 'fov', 'heading'], legend: ['seen'],
  },
  {
    name: 'unwind', tab: 'Unwind', title: 'Winding removed',
    about: 'Parts of the polygon that wind round the pointer cannot be seen, and are cut away first. Try spiral.wkt.',
    legend: ['seen', 'kept'],
  },
  {
    name: 'edge', tab: 'Edge', title: 'The view from an edge',
    about: 'What a guard sees who walks along the edge nearest the pointer, and whether that is everything. Try hall.wkt.',
    legend: ['edge', 'lit', 'post', 'hidden'],
  },
  {
    name: 'kernel', tab: 'Kernel', title: 'The kernel',
    about: 'The points from which the whole polygon is seen. Step out of it, and shadows appear. Try hall.wkt.',
    legend: ['kernel', 'seen'],
  },
  {
    name: 'circular', tab: 'Circular', title: 'The circular diagram',
    about: 'The pointer is the centre of an arc that leaves the start. Centres whose arcs first hit the same edge form a cell, '
      + 'in that edge’s colour. Try hook.wkt.',
    controls: ['turning'], legend: ['start', 'arc'], hasStart: true, hasBackdrop: true,
  },
  {
    name: 'path', tab: 'Path', title: 'The shortest path',
    about: 'The shortest walk from the start to the pointer, at any angle, through open doors.',
    legend: ['start', 'route'], hasStart: true,
  },
  {
    name: 'field', tab: 'Heat map', title: 'A measure, everywhere',
    about: 'Each cell of a grid is coloured by its own view, or by its place in the graph of which cells see which.',
    controls: ['measure', 'range'], legend: ['outline'], hasBackdrop: true,
  },
].map(mode => ({ controls: [], legend: [], ...mode }));

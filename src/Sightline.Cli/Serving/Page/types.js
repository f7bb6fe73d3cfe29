// The shapes of what the server sends and the page keeps. Only the type checker reads this file.

/**
 * @typedef {number[]} Point x and y, in the map's plane or in pixels.
 * @typedef {number[]} Line x, y, x, y... in the plane. A box is its least corner and then its greatest.
 * @typedef {[string, string][]} Query
 */

/**
 * @typedef {{ line: Line, index: number, id?: string, isOpen: boolean, isOuter: boolean }} Door
 * @typedef {{ name: string, colour: string, count: number, isHidden: boolean, isRead: boolean, role: string,
 *   suggested?: string }} Layer
 * @typedef {{ id: string, name: string }} MapName
 */

/**
 * A map as it was read. See MapOutline.cs.
 * @typedef {object} Outline
 * @property {string} id
 * @property {string} name
 * @property {string} contents
 * @property {string} unit
 * @property {string[]} notes
 * @property {string[]} warnings
 * @property {boolean} isYDown
 * @property {boolean} isLonLat
 * @property {boolean} isDrawing
 * @property {boolean} hasFloor
 * @property {boolean} hasGroups
 * @property {Line} box
 * @property {Line[][]} floors
 * @property {Line[][]} obstacles
 * @property {Line[]} walls
 * @property {Line[]} windows
 * @property {Line[]} oneWayWalls
 * @property {Line[]} curtains
 * @property {Door[]} doors
 * @property {Layer[]} layers
 * @property {number} [snap]
 * @property {boolean} fills
 * @property {string} [polygons]
 * @property {Point} [inside]
 * @property {Line} [bounds]
 * @property {Point} start
 */

/**
 * @typedef {{ range?: number, fov?: number, heading?: number }} Outlook Angles are in degrees.
 * @typedef {Outlook & { id?: string, x: number, y: number, more?: object }} Camera
 */

/**
 * All that the user has set or placed on one map.
 * @typedef {object} Work
 * @property {Query} reading The options that the map is read with, or none for those that opened it.
 * @property {Point | null} [inside] Undefined leaves it as the command line has it.
 * @property {Line | null} [bounds] Likewise.
 * @property {Record<string, boolean>} doors Whether each door that was set is open.
 * @property {Point} at The point that follows the pointer.
 * @property {boolean} isPinned
 * @property {Point} from The start of a path, an arc or a depth map.
 * @property {Outlook} outlook
 * @property {string} measure
 * @property {string} turning
 * @property {number} [radius]
 * @property {number} [minRadius]
 * @property {Point | null} crate Its middle.
 * @property {number} crateSize
 * @property {Point[]} route
 * @property {Point | null} object Where an object was picked.
 * @property {boolean} isWhole
 * @property {Camera[]} cameras
 * @property {string} savedCameras Their JSON when they were last exported or read from a file.
 */

/**
 * @typedef {{ address: string, body?: string }} Question
 * @typedef {{ role: string, parts: Line[], colour?: string }} Mark
 * @typedef {{ label: string, value: string }} Fact
 * @typedef {{ png: string, image: ImageBitmap, box: Line, least: string, greatest: string, colours: string[],
 *   title: string, blank?: string }} Heat
 */

/**
 * What a command found. See PageOverlay.cs.
 * @typedef {object} Answer
 * @property {Mark[]} marks
 * @property {Fact[]} facts
 * @property {string[]} warnings
 * @property {string} [command]
 * @property {Heat} [heat]
 * @property {string[]} [verdicts]
 * @property {Camera[]} [cameras]
 * @property {number} [suggestedSnap]
 * @property {number} [seconds]
 * @property {number} [roundTrip]
 * @property {string} [error] Why there is no answer.
 * @property {Question} [question]
 */

/**
 * @typedef {object} Mode
 * @property {string} name What the page's address calls it.
 * @property {string} route
 * @property {string} tab
 * @property {string} title
 * @property {string} about
 * @property {string[]} parts The parts of the panel that it shows, by their data-part.
 * @property {string[]} legend
 * @property {string[]} headline The label of its chief fact, the words that follow it, and its unit if the map has none.
 * @property {boolean} hasPointer
 */

/**
 * Something on the map that can be dragged.
 * @typedef {object} Handle
 * @property {Point} at
 * @property {number} [reach] In pixels.
 * @property {(point: Point, event: PointerEvent) => void} move
 * @property {() => void} [drop]
 * @property {() => void} [click] Without it, a click goes to the map beneath.
 */

/**
 * What the pointer does in a mode, and what it has put on the map.
 * @typedef {object} Tool
 * @property {() => Handle[]} handles
 * @property {(point: Point, event: PointerEvent | KeyboardEvent) => void} click
 * @property {(click: string) => string} hint Takes the word for a click.
 * @property {(context: CanvasRenderingContext2D) => void} paint
 * @property {(step: Point) => void} [nudge] Takes an arrow key's step, in pixels.
 */

/**
 * Widths, radii and dashes are in pixels. What is "over" lies above the walls.
 * @typedef {object} Style
 * @property {string} [fill]
 * @property {string} [stroke]
 * @property {number} [width]
 * @property {number} [radius]
 * @property {number} [crowdedRadius] For when there are so many dots that they would hide the map.
 * @property {number} [alpha]
 * @property {number[]} [dash]
 * @property {string[]} [glow]
 * @property {boolean} [closed]
 * @property {boolean} [over]
 * @property {string} [label]
 */

export {};

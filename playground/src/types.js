// What the Rust code in crates/playground sends and takes.

/**
 * @typedef {{tab: string, view: string, fields: Record<string, string>}} Work All that is typed and chosen in one tab.
 *
 * @typedef {{id: string, title: string, hint: string, isOptional: boolean}} Text
 * @typedef {{id: string, title: string, values: [value: string, label: string][]}} Setting Without values, it is typed.
 * @typedef {{id: string, title: string, options: string[]}} View
 * @typedef {{id: string, title: string, texts: Text[], options: Setting[], views: View[], examples: {title: string, work: Work}[]}} Tab
 *
 * @typedef {{isSure: boolean, changes: {from: number, to: number, insert: string}[]}} Fix
 * @typedef {{text: string, from: number, to: number, line: number}} Place
 * @typedef {{severity: "error" | "warning" | "note", message: string, html: string, place?: Place, fix?: Fix | null}} Problem
 * @typedef {{layout: string, summary: string, text: string | null, lists: {id: string, frame: string, groups: string[]}[], figures: string[], data: string, places: number[] | null}} Panes
 * @typedef {{title: string, command: string, name: string, notes: string, html?: string, text?: string, panes?: Panes}} Part
 * @typedef {{name: string, colours: (number | string)[]}} Coloured Each colour is a start, an end and a class.
 * @typedef {{texts: Record<string, Coloured | undefined>, problems: Problem[], parts: Part[]}} Answer
 *
 * @typedef {{code: number, notes: string, problems: Problem[]}} Performed
 * @typedef {{error: string} | {tab: string, fields: Record<string, string>, note: string, isGuess?: boolean}} Opened
 */

export {};

// One floating card, beside whatever the pointer or the keyboard is on.

import { fill, h } from "../dom.js";

const GAP = 12;

export class Tooltip {
  element = h(".dg-tip", { role: "tooltip", hidden: true });

  show(content, beside) {
    fill(this.element, content);
    this.element.hidden = false;
    this.move(beside);
  }

  move({ left, right, top, bottom }) {
    const { offsetWidth: width, offsetHeight: height, style } = this.element;
    const x = right + GAP + width < innerWidth ? right + GAP : left - GAP - width;
    const y = bottom + GAP + height < innerHeight ? bottom + GAP / 2 : top - GAP / 2 - height;
    style.translate = `${Math.round(Math.max(0, x))}px ${Math.round(Math.max(0, y))}px`;
  }

  hide() {
    this.element.hidden = true;
  }
}

// The frames, with zoom and the difference from the expected picture.

const LISTED_FRAMES = 48;

function pictureOf(frame) {
  return document.getElementById(`frame-${frame.hash}`);
}

function frameName(frame) {
  return `${frame.complete ? "frame" : "partial"} ${frame.index}`;
}

// The pixel under the pointer, with its colour.
function describePixel(image, event) {
  const bounds = image.getBoundingClientRect();
  const x = Math.floor(((event.clientX - bounds.left) / bounds.width) * image.naturalWidth);
  const y = Math.floor(((event.clientY - bounds.top) / bounds.height) * image.naturalHeight);
  const pen = html("canvas", { width: 1, height: 1 }).getContext("2d");
  pen.drawImage(image, -x, -y);
  const [red, green, blue, alpha] = pen.getImageData(0, 0, 1, 1).data;
  return `x ${x}, y ${y}: ${alpha ? `R ${red} G ${green} B ${blue}` : "never written"}`;
}

function zoomingView() {
  const readout = html("span", { class: "quiet readout" });
  const image = html("img", { alt: "The frame" });
  const view = html("div", { class: "view" }, image);
  // A scale of 0 fits the picture into the view. The point (x, y) of the view stays where it is.
  function zoom(scale, x = view.clientWidth / 2, y = view.clientHeight / 2) {
    const before = image.getBoundingClientRect();
    const frame = view.getBoundingClientRect();
    const across = (frame.left + x - before.left) / before.width;
    const down = (frame.top + y - before.top) / before.height;
    view.classList.toggle("zoomed", scale > 0);
    image.style.width = scale ? `${image.naturalWidth * scale}px` : "";
    view.scrollTo(across * image.width - x, down * image.height - y);
  }
  const step = (factor, ...at) => {
    const now = 2 ** Math.round(Math.log2(image.width / image.naturalWidth));
    zoom(clamp(now * factor, 1 / 8, 64), ...at);
  };
  image.addEventListener("mousemove", (event) => {
    readout.textContent = describePixel(image, event);
  });
  image.addEventListener("click", (event) => {
    const frame = view.getBoundingClientRect();
    step(event.shiftKey ? 1 / 2 : 2, event.clientX - frame.left, event.clientY - frame.top);
  });
  const controls = html("div", { class: "tabs" },
    html("button", { id: "zoom-out", title: "Zoom out", click: () => step(1 / 2) }, "\u2212"),
    html("button", { id: "zoom-in", title: "Zoom in", click: () => step(2) }, "+"),
    html("button", { id: "zoom-actual", click: () => zoom(1) }, "1:1"),
    html("button", { id: "zoom-fit", click: () => zoom(0) }, "Fit"));
  return { view, image, controls, readout };
}

function frameCaption(frame) {
  const count = frame.differing_pixels;
  return [
    `${frame.width}\u00d7${frame.height}`,
    `starts at ${timeText(frame.start_ps, 7)}`,
    frame.file,
    count === 0 && "equals the expected picture",
    count > 0 && `${count.toLocaleString("en")} pixel${count > 1 ? "s differ" : " differs"}`,
  ].filter(Boolean).join(" \u00b7 ");
}

function framesSection() {
  const frames = report.frames.filter(pictureOf)
    .filter((frame, index) => index < LISTED_FRAMES || frame.differing_pixels > 0)
    .slice(0, 2 * LISTED_FRAMES)
    .sort((a, b) => b.complete - a.complete);
  if (frames.length === 0) {
    return null;
  }
  const { view, image, controls, readout } = zoomingView();
  const layers = html("div", { id: "layers" });
  const caption = html("span", { class: "quiet" });
  const chooser = tabs(frames.map(frameName), (index) => {
    const frame = frames[index];
    const difference = frame.complete && document.getElementById(`diff-${frame.index}`);
    const pictures = [pictureOf(frame), difference].filter(Boolean);
    const layerTabs = tabs(["Picture", "Difference"], (layer) => {
      image.src = pictures[layer].src;
    });
    image.style.setProperty("--aspect", frame.width / frame.height);
    image.classList.toggle("small", frame.height < 400);
    layers.replaceChildren(difference ? layerTabs : "");
    caption.textContent = frameCaption(frame);
  });
  chooser.press(Math.max(frames.findIndex((frame) => frame.differing_pixels > 0), 0));
  const total = report.summary.whole_frames + report.summary.partial_frames;
  return section("frames", "Frames",
    html("div", { class: "card" },
      html("div", { class: "bar" }, chooser, html("div", { class: "bar" }, layers, controls)),
      view,
      html("div", { class: "bar" }, caption, readout),
      total > frames.length && html("p", { class: "quiet" },
        `This page holds ${frames.length} of the ${total} frames.`)));
}

// Where DE shows it, how far into its line an example lies.
function columnOf(example) {
  const enable = example.tracks?.find((track) => track.enable);
  const last = enable?.edges.findLast(([time]) => time <= 0);
  if (!last || last[1] !== report.de_level || !report.mode?.clock_hz) {
    return null;
  }
  return Math.floor((-last[0] * report.mode.clock_hz) / 1e12) * (report.mode.pixels_per_clock ?? 1);
}

// A small copy of the frame that an example lies in, with its place marked.
function placeOnPicture(rule, example) {
  const frame = report.frames.findLast((each) => each.start_ps <= example.time_ps) ?? report.frames[0];
  const difference = rule.id === "frame.expected" && document.getElementById(`diff-${example.frame}`);
  const picture = example.frame !== null && frame && (difference || pictureOf(frame));
  if (!picture) {
    return null;
  }
  const mark = (kind, side, at, size, mirror) => {
    const node = html("div", { class: `mark ${kind}` });
    const share = clamp((at + 0.5) / size, 0, 1);
    node.style[side] = `${100 * (!difference && picture.hasAttribute(mirror) ? 1 - share : share)}%`;
    return node;
  };
  const row = example.line === null ? null : example.line - (difference ? 0 : report.line_of_top_row);
  const inPicture = row !== null && row >= 0 && row < frame.height;
  const column = inPicture ? columnOf(example) : null;
  const hasColumn = column !== null && column < frame.width;
  return html("figure", { class: "place" },
    html("div", {},
      html("img", { src: picture.src, alt: frameName(frame) }),
      row !== null && mark("row", "top", row, frame.height, "data-mirror-y"),
      hasColumn && mark("column", "left", column, frame.width, "data-mirror-x")),
    html("figcaption", { class: "quiet" }, frameName(frame),
      row === null ? "" : inPicture ? `, row ${row}` : ", in blanking", hasColumn && `, near pixel ${column}`));
}

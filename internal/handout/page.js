"use strict";
// kstep has worked out every frame and every right reply. This script only shows them.

const slides = [...document.querySelectorAll(".slide")];
const byId = id => document.getElementById(id);
const say = words => { byId("said").textContent = words; };
const enable = (button, on) => button.setAttribute("aria-disabled", !on); // unlike disabled, this keeps the focus
const films = new Map(), answered = new Set(), places = new Map();
const stepKeys = { ArrowLeft: "back", ",": "back", ArrowRight: "on", ".": "on", " ": "on", Home: "first", End: "last" };
let slide, frames = [], at = 0;

async function unpack(number) {
  const bytes = Uint8Array.from(atob(byId("film-" + number).innerHTML), letter => letter.charCodeAt(0));
  if (bytes.length === 0) return [];
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return (await new Response(stream).text()).split("\0").slice(0, -1);
}

// Until its answer has been shown, a slide that asks does not go past its own frame.
const isAsking = () => slide.querySelector(".question") !== null && !answered.has(slide);
const lastFrame = () => (isAsking() ? Number(slide.dataset.at) : frames.length - 1);
const shown = () => slide.querySelector(slide.classList.contains("moved") ? ".moving" : ".still");

function showFrame(wanted) {
  const open = shown().querySelector("details")?.open;
  at = Math.max(0, Math.min(wanted, lastFrame()));
  const moved = frames.length > 0 && !(isAsking() && at === lastFrame());
  slide.classList.toggle("moved", moved);
  slide.classList.toggle("held", lastFrame() < frames.length - 1);
  slide.classList.toggle("stepped", frames.length > 0);
  slide.querySelector(".moving").innerHTML = moved ? frames[at] : "";
  if (moved) shown().querySelector("details")?.toggleAttribute("open", open ?? slides.length === 1);
  slide.querySelectorAll(".steps button").forEach((button, i) => enable(button, i < 2 ? at > 0 : at < lastFrame()));
  showCross();
}

function step(to) {
  const from = at;
  showFrame({ first: 0, back: at - 1, on: at + 1, last: Infinity }[to]);
  const words = name => shown().querySelector(name).textContent;
  if (at !== from) say(words(".place") + ". " + words(".sentence"));
  else if (at === lastFrame() && slide.classList.contains("held")) say(slide.querySelector(".hold").textContent);
}

// guessOf returns the guess on a slide, and whether it is right if that can be said. It is null without one.
function guessOf(asking) {
  const chosen = asking.querySelector("[type=radio]:checked"), typed = asking.querySelector("[type=text]");
  if (chosen) {
    const right = chosen.dataset.right;
    return { words: chosen.nextElementSibling.cloneNode(true), right: right && right === "true" };
  }
  if (typed?.value.trim()) {
    const written = typed.value.trim().replace("−", "-"), isGrouped = /^-?[1-9]\d{0,2}(,\d{3})+(\.|$)/.test(written);
    const number = written.replaceAll(",", isGrouped ? "" : "."); // many phones offer only a decimal comma
    const accepted = typed.dataset.right?.split(";")[number.split(".")[1]?.length ?? 0];
    const right = /\d/.test(number) && Boolean(accepted) && Number(number) === Number(accepted);
    return { words: typed.value, right: typed.dataset.right && right };
  }
  const place = places.get(asking)?.map(brief);
  return place ? { words: place.length > 1 ? `(${place.join(", ")})` : place[0] } : null;
}

const brief = value =>
  value.toLocaleString("en", Math.abs(value) < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 });

function writeGuess(paragraph, guess) {
  const verdict = { true: " ✓ right", false: " ✗ not right" }[guess?.right] ?? "";
  paragraph.replaceChildren(...(guess ? ["Your guess: ", guess.words, verdict] : []));
  paragraph.classList.toggle("good", guess?.right === true);
}

// showCross marks the place that was guessed on this slide, or else on the one before.
function showCross() {
  const place = places.get(slide) ?? places.get(slide.previousElementSibling);
  const drawing = shown().querySelector(".drawings > div");
  if (!place || !drawing || !slide.dataset.whole) return;
  const [left, bottom, right, top] = slide.dataset.whole.split(" ").map(Number);
  const cross = drawing.querySelector(".cross") ?? drawing.appendChild(document.createElement("span"));
  cross.className = "cross live";
  cross.style.left = (100 * (place[0] - left)) / (right - left) + "%";
  cross.style.top = (place.length > 1 ? (100 * (top - place[1])) / (top - bottom) : 50) + "%";
}

function guessPlace() {
  const sliders = [...slide.querySelectorAll("[type=range]")];
  places.set(slide, sliders.map(slider => slider.valueAsNumber));
  sliders.forEach(slider => slider.setAttribute("aria-valuetext", brief(slider.valueAsNumber)));
  writeGuess(slide.querySelector(".question .guess"), guessOf(slide));
  showCross();
}

function pointAt(event, drawing) {
  const box = drawing.getBoundingClientRect(), [across, up] = slide.querySelectorAll("[type=range]");
  const [left, bottom, right, top] = slide.dataset.whole.split(" ").map(Number);
  across.value = left + ((event.clientX - box.left) / box.width) * (right - left);
  if (up) up.value = top - ((event.clientY - box.top) / box.height) * (top - bottom);
  guessPlace();
}

async function openSlide(next, byReader) {
  if (!next) return;
  slide?.classList.remove("current", "moved");
  slide = next;
  slide.classList.add("current");
  const index = slides.indexOf(slide), result = slide.querySelector(".result"), film = slide.dataset.film;
  if (result) {
    answered.add(slides[index - 1]);
    writeGuess(result.querySelector(".guess"), guessOf(slides[index - 1]));
  }
  if (byId("count")) {
    byId("count").textContent = `${index + 1} of ${slides.length}`;
    enable(byId("back"), index > 0);
    enable(byId("next"), index + 1 < slides.length);
  }
  if (byReader) {
    slide.querySelector("h2").focus({ preventScroll: true });
    scrollTo(0, 0);
    say(result?.textContent ?? "");
    try { history.replaceState(null, "", "#" + slide.id); } catch { /* A sandboxed frame has no address to keep. */ }
  }
  frames = [];
  if (!films.has(film)) films.set(film, unpack(film));
  const unpacked = await films.get(film);
  if (slide !== next) return;
  frames = unpacked;
  showFrame(Number(slide.dataset.at));
}

const turn = by => openSlide(slides[slides.indexOf(slide) + by], true);
const linked = () => slides.find(each => "#" + each.id === location.hash);

addEventListener("click", event => {
  const button = event.target.closest("button"), drawing = event.target.closest(".drawings > div");
  if (button?.dataset.to) step(button.dataset.to);
  else if (button) turn(button.id === "back" ? -1 : 1);
  else if (drawing && slide.querySelector("[type=range]")) pointAt(event, drawing);
});
addEventListener("input", event => { if (event.target.type === "range") guessPlace(); });
addEventListener("hashchange", () => openSlide(linked(), true));
addEventListener("keydown", event => {
  const { key, target } = event, inField = target.matches("input");
  if (event.ctrlKey || event.altKey || event.metaKey || (key === " " && target.matches("button, summary"))) return;
  if ((key === "n" || key === "b") && target.type !== "text") turn(key === "n" ? 1 : -1);
  else if (key === "Enter" && inField) turn(1);
  else if (stepKeys[key] && !inField && frames.length > 0) step(stepKeys[key]);
  else return;
  event.preventDefault();
});

document.documentElement.classList.add("scripted");
openSlide(linked() ?? slides[0], false);

import type { Runtime } from "../subject.js";
import { NIL, rubyFloat, type Scalar } from "./inspect.js";

const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
const DATE = /^(\d{4,6})-(\d\d)-(\d\d)/;
const CLOCK = /(\d\d:\d\d:\d\d)(?:\.(\d{1,9}))?(.*)$/;

function spelledOut(date: string, isJulian: boolean): string {
  const [year = 0, month = 0, day = 0] = date.split("-").map(Number);
  // Days are counted from March, so that a leap day ends the year.
  const years = year + 4800 - Number(month < 3);
  const leapDays = Math.floor(years / 4) + (isJulian ? 0 : Math.floor(years / 400) - Math.floor(years / 100) + 38);
  const julianDay = day + Math.floor((153 * ((month + 9) % 12) + 2) / 5) + 365 * years + leapDays - 32_083;
  return `${WEEKDAYS[julianDay % 7]}, ${date.slice(-2)} ${MONTHS[month - 1]} ${date.slice(0, -6)}`;
}

function notADate(text: string): Scalar {
  if (/^-?infinity$/i.test(text)) return rubyFloat(text.startsWith("-") ? -Infinity : Infinity);
  return { ...NIL, isGuess: !text.startsWith("0000-00") };
}

function dateIn(text: string): string | undefined {
  const [date, , month] = DATE.exec(text) ?? [];
  return MONTHS[Number(month) - 1] && date;
}

export function rubyDate(text: string): Scalar {
  const date = dateIn(text);
  if (!date) return notADate(text);
  // Ruby's Date follows the Julian calendar until its reform.
  const inspected = spelledOut(date, date.length === 10 && date < "1582-10-15");
  return { rubyClass: "Date", inspected, text: date, isGuess: text.endsWith("BC") };
}

export function rubyTime(text: string, { rails, zoneIsUtc }: Runtime): Scalar {
  const date = dateIn(text);
  if (!date) return notADate(text);
  const [, clock = "00:00:00", fraction = "", offset = ""] = CLOCK.exec(text) ?? [];
  const day = rails.timeStyle === "iso" ? date : spelledOut(date, false);
  const nanoseconds = rails.timeStyle === "seconds" ? "" : `.${fraction.padEnd(9, "0")}`;
  return {
    rubyClass: "ActiveSupport::TimeWithZone",
    inspected: `${day} ${clock}${nanoseconds} UTC +00:00`,
    text: `${date} ${clock} UTC`,
    isGuess: !zoneIsUtc || !/^\s*(?:UTC|Z|\+00(?::?00)?)?$/.test(offset),
  };
}

const UNITS = ["year", "month", "week", "day", "hour", "minute", "second"];
const ISO_INTERVAL =
  /^P(?:(-?\d+)Y)?(?:(-?\d+)M)?(?:(-?\d+)W)?(?:(-?\d+)D)?(?:T(?:(-?\d+)H)?(?:(-?\d+)M)?(?:(-?[\d.]+)S)?)?$/;
const SQL_INTERVAL = /^(?:(-?\d+) years? ?)?(?:(-?\d+) mons? ?)?()(?:(-?\d+) days? ?)?(?:(\d+):(\d+):([\d.]+))?$/;

export function rubyDuration(text: string): Scalar {
  const amounts =
    (ISO_INTERVAL.exec(text) ?? SQL_INTERVAL.exec(text))?.slice(1).map((amount) => Number(amount ?? 0)) ?? [];
  const parts = amounts.flatMap((amount, unit) => (amount ? `${amount} ${UNITS[unit]}${amount === 1 ? "" : "s"}` : []));
  const sentence = parts.length < 3 ? parts.join(" and ") : `${parts.slice(0, -1).join(", ")}, and ${parts.at(-1)}`;
  // Before Rails 6.1 an interval is a string, and an app may keep it so.
  return { rubyClass: "ActiveSupport::Duration", inspected: sentence || "0 seconds", isGuess: true };
}

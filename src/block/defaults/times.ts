import type { Runtime } from "../../app/traits.js";
import { NIL, rubyFloat, type Scalar } from "./inspect.js";
import { inZone } from "./zones.js";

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

/** A time that Rails does not move into the app's zone, as at the end of a range. */
export function plainTime(text: string): Scalar {
  const date = dateIn(text);
  if (!date) return notADate(text);
  const [, clock = "00:00:00", fraction = "", offset = ""] = CLOCK.exec(text) ?? [];
  const utc = /^\s*(?:UTC|Z|\+00(?::?00)?)?$/.test(offset) ? `${date} ${clock}` : inUtc(date, clock, offset);
  const time = utc ?? `${date} ${clock}`;
  const inspected = `${time}${`.${fraction}`.replace(/\.?0*$/, "")} UTC`;
  return { rubyClass: "Time", inspected, text: `${time} UTC`, isGuess: utc === undefined };
}

/** `isTimeOfDay`: versions differ on its date, where the zone moves it past midnight. */
export function rubyTime(text: string, { rails, timeZone }: Runtime, isTimeOfDay = false): Scalar {
  const plain = plainTime(text);
  if (plain.rubyClass !== "Time") return plain;
  const utc = plain.text!.replace(" UTC", "");
  const moved = timeZone === undefined ? undefined : inZone(utc, timeZone);
  const local = isTimeOfDay && !moved?.time.startsWith("2000-01-01") ? undefined : moved;
  const { time, zone } = local ?? { time: utc, zone: "UTC +00:00" };
  const [date = "", clock] = time.split(" ");
  const day = rails.timeStyle === "iso" ? date : spelledOut(date, false);
  const nanoseconds = rails.timeStyle === "seconds" ? "" : `.${(CLOCK.exec(text)?.[2] ?? "").padEnd(9, "0")}`;
  return {
    ...plain,
    rubyClass: "ActiveSupport::TimeWithZone",
    inspected: `${day} ${clock}${nanoseconds} ${zone}`,
    text: `${time} ${zone.startsWith("UTC") ? "UTC" : zone.slice(-6).replace(":", "")}`,
    isInOtherZone: local === undefined,
  };
}

/** As "2020-03-01 00:00:00". The offset is as in "+01", "+0100" or "+01:00". */
function inUtc(date: string, clock: string, offset: string): string | undefined {
  const [, sign, hours, minutes = "00"] = /^\s*([+-])(\d\d):?(\d\d)?$/.exec(offset) ?? [];
  const time = sign ? Date.parse(`${date}T${clock}${sign}${hours}:${minutes}`) : NaN;
  return Number.isNaN(time) ? undefined : new Date(time).toISOString().slice(0, 19).replace("T", " ");
}

// Sun, 01 Mar 2020 01:00:00.000000000 CET +01:00    2020-03-01 01:00:00 +0100    2020-03-01 00:00:00 UTC
const PRINTED_TIME =
  /(?:\w{3}, (\d\d) (\w{3}) (\d{4})|(\d{4}-\d\d-\d\d)) (\d\d:\d\d:\d\d)(\.\d+)? (?:(?:[\w+-]+ )?([+-]\d\d:?\d\d)|UTC)/g;

/** The text with each of its times in one form: in UTC, or with `asItStands` as its clock shows it. */
export function withPlainTimes(text: string, asItStands = false): string {
  return text.replace(PRINTED_TIME, (_, day, month, year, isoDate, clock, fraction = "", offset = "+00") => {
    const date = isoDate ?? `${year}-${`${MONTHS.indexOf(month) + 1}`.padStart(2, "0")}-${day}`;
    return (asItStands ? `${date} ${clock}` : inUtc(date, clock, offset)) + fraction.replace(/\.?0*$/, "");
  });
}

const UNITS = ["year", "month", "week", "day", "hour", "minute", "second"];
const ISO_INTERVAL =
  /^P(?:(-?\d+)Y)?(?:(-?\d+)M)?(?:(-?\d+)W)?(?:(-?\d+)D)?(?:T(?:(-?\d+)H)?(?:(-?\d+)M)?(?:(-?[\d.]+)S)?)?$/;
const SQL_INTERVAL =
  /^(?:([+-]?\d+) years? ?)?(?:([+-]?\d+) mons? ?)?()(?:([+-]?\d+) days? ?)?(?:[+-]?(\d+):(\d+):([\d.]+))?$/;
const HOUR = UNITS.indexOf("hour");

export function rubyDuration(text: string): Scalar {
  const written = (ISO_INTERVAL.exec(text) ?? SQL_INTERVAL.exec(text))?.slice(1);
  // The sign of "-01:30:00" is that of all three.
  const clockSign = /-\d+:/.test(text) ? -1 : 1;
  const amounts = written?.map((amount, unit) => Number(amount ?? 0) * (unit < HOUR ? 1 : clockSign)) ?? [];
  const parts = amounts.flatMap((amount, unit) => (amount ? `${amount} ${UNITS[unit]}${amount === 1 ? "" : "s"}` : []));
  const sentence = parts.length < 3 ? parts.join(" and ") : `${parts.slice(0, -1).join(", ")}, and ${parts.at(-1)}`;
  return { rubyClass: "ActiveSupport::Duration", inspected: sentence || "0 seconds", isGuess: !written };
}

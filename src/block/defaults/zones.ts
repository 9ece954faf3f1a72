// The app's time zone. Intl knows each zone's offsets, but neither Rails' names for them nor Ruby's abbreviations.

/** By each abbreviation's offset in minutes. The zones of "" have only numbers, as in "+07". */
const ZONES: Readonly<Record<string, string>> = {
  "-600=HST": "Pacific/ Honolulu",
  "-540=AKST -480=AKDT": "America/ Anchorage",
  "-480=PST -420=PDT": "America/ Los_Angeles Tijuana Vancouver",
  "-420=MST -360=MDT": "America/ Denver Phoenix Edmonton",
  "-360=CST -300=CDT": "America/ Chicago Mexico_City Monterrey Guatemala Regina Winnipeg",
  "-300=EST -240=EDT": "America/ New_York Toronto Detroit",
  "-240=AST -180=ADT": "America/ Halifax Puerto_Rico",
  "0=GMT 60=BST": "Europe/ London",
  "0=GMT 60=IST": "Europe/ Dublin",
  "60=CET 120=CEST":
    "Europe/ Amsterdam Belgrade Berlin Bratislava Brussels Budapest Copenhagen Ljubljana Madrid Oslo Paris Prague Rome " +
    "Sarajevo Skopje Stockholm Vienna Warsaw Zagreb Zurich",
  "120=EET 180=EEST": "Europe/ Athens Bucharest Helsinki Sofia Africa/ Cairo",
  "120=IST 180=IDT": "Asia/ Jerusalem",
  "120=SAST": "Africa/ Johannesburg",
  "180=MSK": "Europe/ Moscow",
  "180=EAT": "Africa/ Nairobi",
  "330=IST": "Asia/ Kolkata",
  "420=WIB": "Asia/ Jakarta",
  "480=CST": "Asia/ Shanghai Chongqing Taipei",
  "480=HKT": "Asia/ Hong_Kong",
  "480=AWST": "Australia/ Perth",
  "540=JST": "Asia/ Tokyo",
  "540=KST": "Asia/ Seoul",
  "570=ACST 630=ACDT": "Australia/ Adelaide Darwin",
  "600=AEST 660=AEDT": "Australia/ Brisbane Canberra Hobart Melbourne Sydney",
  "720=NZST 780=NZDT": "Pacific/ Auckland",
  "": "America/ Bogota Caracas Lima Montevideo Santiago Sao_Paulo America/Argentina/ Buenos_Aires Asia/ Bangkok Dhaka Dubai Kathmandu Kuala_Lumpur Riyadh Singapore Tehran",
};

/** Rails' names that are not those of a zone's city. */
const CITIES: Readonly<Record<string, string>> = {
  Hawaii: "Honolulu",
  Arizona: "Phoenix",
  "Pacific Time (US & Canada)": "Los_Angeles",
  "Mountain Time (US & Canada)": "Denver",
  "Central Time (US & Canada)": "Chicago",
  "Eastern Time (US & Canada)": "New_York",
  "Atlantic Time (Canada)": "Halifax",
  "Central America": "Guatemala",
  Brasilia: "Sao_Paulo",
  Quito: "Lima",
  Edinburgh: "London",
  Bern: "Zurich",
  Pretoria: "Johannesburg",
  Chennai: "Kolkata",
  Mumbai: "Kolkata",
  "New Delhi": "Kolkata",
  Hanoi: "Bangkok",
  Beijing: "Shanghai",
  Osaka: "Tokyo",
  Sapporo: "Tokyo",
  Wellington: "Auckland",
};

export interface LocalTime {
  /** As "2020-03-01 01:00:00". */
  readonly time: string;
  /** As "CET +01:00". */
  readonly zone: string;
}

/** `utc` is as "2020-03-01 00:00:00". Undefined for a zone that is not listed, or where its abbreviation may be another. */
export function inZone(utc: string, name: string): LocalTime | undefined {
  if (/^(?:Etc\/)?UTC$/.test(name)) return { time: utc, zone: "UTC +00:00" };
  const zone = zoneNamed(name);
  const moment = Date.parse(`${utc.replace(" ", "T")}Z`);
  // Some zones had other abbreviations before 2000, and Ruby's have no summer time a century from now.
  if (!zone || !/^(?:20\d\d-|1970-01-01)/.test(utc) || Number.isNaN(moment)) return undefined;
  const format = new Intl.DateTimeFormat("en", { timeZone: zone.id, timeZoneName: "longOffset" });
  const [offset = "+00:00", sign = "+", hours = 0, minutes = 0] =
    /([+-])(\d\d):(\d\d)$/.exec(format.format(moment)) ?? [];
  const east = (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
  const abbreviation = zone.abbreviations
    ? new RegExp(`(?:^| )${east}=(\\w+)`).exec(zone.abbreviations)?.[1]
    : offset.replace(/:(?:00)?/, "");
  const time = new Date(moment + east * 60_000).toISOString().slice(0, 19).replace("T", " ");
  return abbreviation === undefined ? undefined : { time, zone: `${abbreviation} ${offset}` };
}

function zoneNamed(name: string): { id: string; abbreviations: string } | undefined {
  const city = Object.hasOwn(CITIES, name) ? CITIES[name] : name.replaceAll(" ", "_");
  for (const [abbreviations, list] of Object.entries(ZONES)) {
    let region = "";
    for (const word of list.split(" ")) {
      if (word.endsWith("/")) region = word;
      else if (word === city || region + word === name) return { id: region + word, abbreviations };
    }
  }
  return undefined;
}

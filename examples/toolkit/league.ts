const teams = [
  { name: "Rovers", points: 7 },
  { name: "Albion", points: 9 },
  { name: "City", points: 7 },
];

const table = teams.toSorted((a, b) => b.points <=> a.points || a.name <=> b.name);

function medal(place: number): string {
  match (place : elem) {
    case ([1]) {
      return "gold";
    }
    case (2 to 3) {
      return "podium";
    }
    default {
      return "none";
    }
  }
}

1 to table.length |>
  ((places) => places.map((place) => `${place}. ${table[place - 1]?.name} (${medal(place)})`)) |>
  ((lines) => lines.join("\n")) |>
  console.log;

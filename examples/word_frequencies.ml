(* The most frequent words of standard input:

     percaml run examples/word_frequencies.ml -- 5 < README.md

   Nothing else refers to the map, so each update changes it in place. `--stats` shows that. *)

module Counts = Map.Make (String)

let is_letter = function 'a' .. 'z' | '\'' | '\128' .. '\255' -> true | _ -> false

let words line =
  String.lowercase_ascii line
  |> String.map (fun c -> if is_letter c then c else ' ')
  |> String.split_on_char ' '
  |> List.filter (fun word -> word <> "")

let count counts word = Counts.update word (fun seen -> Some (1 + Option.value seen ~default:0)) counts

let () =
  let wanted = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 10 in
  In_channel.fold_lines (fun counts line -> List.fold_left count counts (words line)) Counts.empty stdin
  |> Counts.bindings
  |> List.stable_sort (fun (_, a) (_, b) -> Int.compare b a)
  |> List.filteri (fun rank _ -> rank < wanted)
  |> List.iter (fun (word, times) -> Printf.printf "%6d %s\n" times word)

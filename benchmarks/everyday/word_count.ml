(* Counts the words and the pairs of words in a generated text, and indexes the lines on which each word occurs. The
   argument is the number of lines. *)

let seed = ref 42

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x3fffffffffff;
  (!seed lsr 16) mod bound

let syllables = [| "an"; "be"; "cor"; "di"; "en"; "fal"; "go"; "hi"; "is"; "Ka"; "lu"; "mon"; "ne"; "or"; "Pri"; "ta" |]

let vocabulary =
  Array.init 20_000 (fun _ -> String.concat "" (List.init (1 + random 4) (fun _ -> syllables.(random 16))))

(* Early words are much more frequent than late ones, as in real text. *)
let random_word () = vocabulary.(random (1 + random (1 + random (Array.length vocabulary))))
let random_line () = String.concat " " (List.init (5 + random 10) (fun _ -> random_word ()))

let increment table key =
  match Hashtbl.find_opt table key with
  | Some count -> Hashtbl.replace table key (count + 1)
  | None -> Hashtbl.add table key 1

let most_frequent n table =
  Hashtbl.fold (fun key count all -> if count > 3 then (count, key) :: all else all) table []
  |> List.sort (fun a b -> compare b a)
  |> List.filteri (fun i _ -> i < n)

let size = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 40_000

let () =
  let words = Hashtbl.create 64 and pairs = Hashtbl.create 64 and index = Hashtbl.create 64 in
  let rec count_pairs = function
    | a :: (b :: _ as rest) ->
        increment pairs (a, b);
        count_pairs rest
    | _ -> ()
  in
  for number = 1 to size do
    let line = random_line () |> String.lowercase_ascii |> String.split_on_char ' ' in
    let record word =
      increment words word;
      Hashtbl.replace index word (number :: (try Hashtbl.find index word with Not_found -> []))
    in
    List.iter record line;
    count_pairs line
  done;
  Printf.printf "%d words, %d pairs\n" (Hashtbl.length words) (Hashtbl.length pairs);
  most_frequent 5 words
  |> List.iter (fun (count, word) ->
         Printf.printf "%s: %d, last on line %d\n" word count (List.hd (Hashtbl.find index word)));
  most_frequent 5 pairs |> List.iter (fun (count, (a, b)) -> Printf.printf "%s %s: %d\n" a b count)

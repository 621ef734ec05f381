(* Seeded choices, and fresh names. The sequence is our own, so a seed means the same program under any compiler. *)

let state = ref 0
let names = ref 0

(* Each program has leanings of its own, so that some are full of what is rare on average. *)
let leanings = ref [||]

let below bound =
  state := !state + 0x1E3779B97F4A7C15;
  let mix z shift = (z lxor (z lsr shift)) * 0x3F58476D1CE4E5B9 in
  (mix (mix !state 30) 27 lsr 24) mod bound

let between low high = low + below (high - low + 1)
let percent chance = below 100 < chance
let among items = List.nth items (below (List.length items))
let several low high make = List.init (between low high) (fun _ -> make ())

let weighted choices =
  let rec find rest = function
    | [] -> invalid_arg "Dice.weighted"
    | (weight, choice) :: others -> if rest < weight then choice else find (rest - weight) others
  in
  find (below (List.fold_left (fun total (weight, _) -> total + weight) 0 choices)) choices

(* Runs one of the actions. *)
let one_of choices = weighted choices ()

let leaning_to_one_of choices = one_of (List.mapi (fun i (weight, action) -> (weight * !leanings.(i), action)) choices)

let seed n =
  state := n * 0x2545F4914F6CDD1D;
  names := 0;
  leanings := Array.init 32 (fun _ -> among [ 1; 3; 3; 3; 9 ])

(* Mostly one of the first few. *)
let rec early = function
  | [] -> invalid_arg "Dice.early"
  | [ last ] -> last
  | first :: others -> if percent 45 then first else early others

let shuffle items =
  List.map (fun item -> (below 1000, item)) items |> List.sort (fun (a, _) (b, _) -> compare a b) |> List.map snd

let fresh prefix =
  incr names;
  prefix ^ string_of_int !names

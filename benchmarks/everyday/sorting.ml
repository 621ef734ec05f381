(* Sorts arrays of integers, floats and records, with the library's two sorts and with a quicksort. The argument is the
   length of the arrays. *)

let seed = ref 42

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x3fffffffffff;
  (!seed lsr 16) mod bound

let swap a i j =
  let x = a.(i) in
  a.(i) <- a.(j);
  a.(j) <- x

let quicksort (a : int array) =
  let rec sort low high =
    if low < high then begin
      let pivot = a.((low + high) / 2) and i = ref low and j = ref high in
      while !i <= !j do
        while a.(!i) < pivot do incr i done;
        while a.(!j) > pivot do decr j done;
        if !i <= !j then begin
          swap a !i !j;
          incr i;
          decr j
        end
      done;
      sort low !j;
      sort !i high
    end
  in
  sort 0 (Array.length a - 1)

type person = { name : string; age : int }

let by_age_then_name a b = if a.age <> b.age then compare a.age b.age else String.compare a.name b.name
let digest key a = Array.fold_left (fun digest x -> ((digest * 31) + key x) mod 1_000_000_007) 0 a
let size = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 400_000

let () =
  let numbers = Array.init (4 * size) (fun _ -> random 1_000_000_000) in
  let sample = Array.sub numbers 0 size in
  quicksort numbers;
  Array.sort compare sample;
  let floats = Array.init size (fun _ -> float (random 1_000_000) /. 7.) in
  Array.stable_sort Float.compare floats;
  let person _ =
    let age = random 100 in
    { name = "person" ^ string_of_int (random 100_000); age }
  in
  let people = Array.init size person in
  Array.stable_sort by_age_then_name people;
  Printf.printf "%d %d %d %d\n" (digest Fun.id numbers) (digest Fun.id sample) (digest int_of_float floats)
    (digest (fun p -> p.age + String.length p.name) people)

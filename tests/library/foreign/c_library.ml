(* OCaml has no such module, so the expected output is what the C standard says of these functions. *)

open Percaml.Foreign

let attempt f = try f () with Error text | Invalid_argument text | Failure text -> print_endline text

let qsort =
  bind "qsort" (ptr int @-> size_t @-> size_t @-> funptr (ptr int @-> ptr int @-> returning int) @-> returning void)

let sort order list =
  let count = List.length list in
  let memory = allocate int count in
  List.iteri (set memory) list;
  qsort memory count (size_of int) (fun a b -> order (get a 0) (get b 0));
  print_endline (String.concat " " (List.init count (fun i -> string_of_int (get memory i))))

let callbacks () =
  sort compare [ 3; -1; 2; 0 ];
  let calls = ref 0 in
  attempt (fun () -> sort (fun _ _ -> incr calls; failwith "raised after qsort returns") [ 4; 3; 2; 1 ]);
  Printf.printf "%d call\n" !calls;
  sort (fun a b -> compare b a) [ 1; 2; 3 ]

let variable_arguments () =
  let snprintf rest = bind "snprintf" (bytes @-> size_t @-> string @-> variadic rest) in
  let buffer = Bytes.create 64 in
  let length = snprintf (int @-> double @-> string @-> returning int) buffer 64 "%d %.2f %s" (-7) 2.5 "text" in
  print_endline (Bytes.sub_string buffer 0 length);
  attempt (fun () -> ignore (snprintf (float @-> returning int) buffer 64 "%f" 1.))

let structures () =
  let pair typ = structure (fun quot rem -> (quot, rem)) |> field typ fst |> field typ snd |> seal in
  let quot, rem = bind "div" (int @-> int @-> returning (pair int)) (-7) 2 in
  let wide, _ = bind "ldiv" (int64 @-> int64 @-> returning (pair int64)) Int64.min_int 2L in
  Printf.printf "%d %d %Ld\n" quot rem wide

let floats () =
  let from = open_library "libm.so.6" in
  let cos = bind ~from "cos" (double @-> returning double) in
  Printf.printf "%g %g\n" (cos 0.) (bind ~from "fabsf" (float @-> returning float) (-1.5))

let strings_and_errno () =
  let status, errno = bind "chdir" (string @-> returning_errno int) "no such folder" in
  Printf.printf "%d %s\n" status (bind "strerror" (int @-> returning string) errno);
  let strchr = bind "strchr" (string @-> char @-> returning string_opt) (String.concat "=" [ "key"; "value" ]) in
  List.iter (fun c -> print_endline (Option.value (strchr c) ~default:"null")) [ '='; '?' ]

let mistakes () =
  let names part f = try f (); false with Error text -> List.mem part (String.split_on_char ' ' text) in
  assert (names "libmissing.so:" (fun () -> ignore (open_library "libmissing.so")));
  assert (names "no_such_symbol" (fun () -> bind "no_such_symbol" (void @-> returning void) ()));
  attempt (fun () -> set (allocate int16 2) 2 0);
  attempt (fun () -> ignore (get (null int) 0))

let () =
  List.iter (fun test -> test ()) [ callbacks; variable_arguments; structures; floats; strings_and_errno; mistakes ]

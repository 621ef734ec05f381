(* generator print FIRST LAST          prints the programs of these seeds, as one file
   generator shrink SEED FILE COMMAND  prints a program shrunk; the command succeeds if the one in the file fails *)

let print first last =
  for seed = first to last do
    let text = Program.to_string (Program.generate seed) in
    print_string (if first = last then text else "module Seed" ^ string_of_int seed ^ " = struct\n" ^ text ^ "end\n\n")
  done

let fails file command text =
  let channel = open_out file in
  output_string channel text;
  close_out channel;
  Sys.command command = 0

let () =
  match Sys.argv with
  | [| _; "print"; first; last |] -> print (int_of_string first) (int_of_string last)
  | [| _; "shrink"; seed; file; command |] ->
      print_string (Program.to_string (Shrink.program (fails file command) (Program.generate (int_of_string seed))))
  | _ ->
      prerr_endline "usage: generator print FIRST LAST | generator shrink SEED FILE COMMAND";
      exit 2

open Format

let () =
  printf "@[<v 2>a@,b@;c@;<3>d@\n@[<h>e@ f@]@]@.";
  printf "at @@ @%% %@ @x @<3>ab@<x> %% @";
  printf "@?@.";
  printf "@[< hov  1 >%s@ %a@]@." (String.make 75 'x') (pp_print_option pp_print_float) (Some 1.5);
  print_endline (sprintf "@[%a@ %t@]" (fun () -> string_of_int) 1 (fun () -> "t"));
  print_endline (asprintf "@[<%s>%a@]" "v" (pp_print_array pp_print_char) [| 'a'; 'b' |]);
  let later = dprintf "%d@ %s" 1 "later" in
  printf "@[<h>%t %t@]@." later later;
  kasprintf print_endline "%a" (pp_print_result ~ok:pp_print_bool ~error:pp_print_int) (Ok true);
  (try printf "@[<nonsense>@]" with Failure text -> print_endline text);
  (try set_geometry ~max_indent:9 ~margin:9 with Invalid_argument text -> print_endline text);
  fprintf str_formatter "@[%d@]" 12;
  print_endline (flush_str_formatter ());
  (* Output functions that are read and set again must make no cycle. *)
  let out = formatter_of_out_channel stdout in
  let functions = pp_get_formatter_out_functions out () in
  let shout text start count = Stdlib.print_string (String.uppercase_ascii (String.sub text start count)) in
  pp_set_formatter_out_functions out { functions with out_string = shout };
  pp_set_tags out true;
  fprintf out "@[<v>@{<b>loud@}@,@{text@}@]@.";
  let items = make_symbolic_output_buffer () in
  fprintf (formatter_of_symbolic_output_buffer items) "@[<v 1>a@ b@]@?";
  print_int (List.length (flush_symbolic_output_buffer items));
  printf "@[ flushed at exit"

(* Random boxes, breaks, tables and tags, not always balanced, at random margins. *)

open Format

let small () = Random.int 5
let word () = String.make (1 + Random.int 9) (Char.chr (97 + Random.int 26))

let step out =
  match Random.int 34 with
  | 0 -> pp_open_box out (small ())
  | 1 -> pp_open_hbox out ()
  | 2 -> pp_open_vbox out (small ())
  | 3 -> pp_open_hvbox out (small ())
  | 4 -> pp_open_hovbox out (small ())
  | 5 | 6 | 7 | 8 | 9 -> pp_close_box out ()
  | 10 | 11 | 12 -> pp_print_space out ()
  | 13 -> pp_print_cut out ()
  | 14 -> pp_print_break out (small ()) (small () - 1)
  | 15 -> pp_print_custom_break out ~fits:(";", 1, "") ~breaks:(",", 2, "| ")
  | 16 -> if small () = 0 then pp_force_newline out () else pp_print_if_newline out (); pp_print_string out "?"
  | 17 -> pp_print_as out (small ()) (word ())
  | 18 -> pp_open_stag out (String_tag (word ()))
  | 19 -> pp_close_stag out ()
  | 20 ->
      pp_open_tbox out ();
      for _ = 1 to 8 do
        if Random.bool () then pp_set_tab out () else pp_print_tbreak out (small ()) (small ());
        pp_print_string out (word ())
      done;
      pp_close_tbox out ()
  | 21 -> fprintf out "@[<hv %d>%s@;<2 1>%d@,@<1>%s@]" (small ()) (word ()) (Random.int 1000) (word ())
  | 22 -> fprintf out "@[<2>let@ @{<%s>x@} =@ %a@]" (word ()) pp_print_text "some words\nof  text"
  | 23 -> pp_print_list ~pp_sep:(fun out () -> fprintf out ";@ ") pp_print_int out (List.init (small ()) Fun.id)
  | _ -> pp_print_string out (word ())

let document () =
  let buffer = Buffer.create 16 in
  let out = formatter_of_buffer buffer in
  pp_set_margin out (8 + Random.int 70);
  if small () = 0 then pp_set_max_indent out (Random.int 30);
  if small () = 0 then pp_set_max_boxes out (Random.int 7);
  pp_set_tags out (Random.bool ());
  for _ = 1 to 60 do
    step out
  done;
  pp_print_newline out ();
  Buffer.contents buffer

let () =
  Random.init 11;
  print_string (document ());
  for _ = 1 to 20 do
    print_string (Digest.to_hex (Digest.string (String.concat "" (List.init 10 (fun _ -> document ())))));
    print_newline ()
  done

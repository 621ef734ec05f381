let attempt name f = Printf.printf "%s: %s\n" name (try ignore (f ()); "ok" with failure -> Printexc.to_string failure)
let contents path = In_channel.with_open_bin path In_channel.input_all

let () =
  let out = open_out "file" in
  output_string out "one\n\n";
  output_string out (String.make 200_000 'x');
  output_char out '\n';
  output_binary_int out (-2);
  Printf.printf "%d %d\n" (pos_out out) (out_channel_length out);
  seek_out out 1;
  output_byte out (256 + 78);
  close_out out;
  close_out out;
  attempt "write after close" (fun () -> output_char out 'x');
  attempt "flush after close" (fun () -> flush out);
  let source = open_in "file" in
  for _ = 1 to 3 do
    let length = String.length (input_line source) in
    Printf.printf "line of %d, then at %d of %d\n" length (pos_in source) (in_channel_length source)
  done;
  Printf.printf "%d\n" (input_binary_int source);
  attempt "at the end" (fun () -> input_line source);
  seek_in source 0;
  print_endline (really_input_string source 3);
  attempt "too much" (fun () -> really_input_string source 300_000);
  attempt "bad range" (fun () -> input source (Bytes.create 2) 1 2);
  close_in source;
  attempt "read after close" (fun () -> input_char source);
  Out_channel.with_open_text "file" (fun out -> output_string out "a\nb");
  Out_channel.with_open_gen [ Open_append ] 0 "file" (fun out -> output_string out "c");
  print_endline (String.concat "," (In_channel.with_open_text "file" In_channel.input_lines));
  let unbuffered = open_out "other" in
  Out_channel.set_buffered unbuffered false;
  output_string unbuffered "at once";
  print_endline (contents "other");
  close_out unbuffered;
  attempt "missing" (fun () -> open_in "missing");
  attempt "exclusive" (fun () -> open_out_gen [ Open_wronly; Open_creat; Open_excl ] 0o600 "file");
  Sys.mkdir "folder" 0o700;
  attempt "read a folder" (fun () -> contents "folder");
  Sys.rename "file" "folder/moved";
  Array.iter print_endline (Sys.readdir "folder");
  Printf.printf "%b %b %b\n" (Sys.is_directory "folder") (Sys.file_exists "file") (Sys.file_exists "other\000");
  attempt "rmdir" (fun () -> Sys.rmdir "folder");
  attempt "remove" (fun () -> Sys.remove "missing");
  attempt "getenv" (fun () -> Sys.getenv "PERCAML_NO_SUCH_VARIABLE");
  let full = open_out "/dev/full" in
  output_string full "x";
  attempt "full device" (fun () -> close_out full);
  close_out_noerr full;
  print_int (Sys.command "exit $((1 + 2))")

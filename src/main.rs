//! The `tetralog` command.

fn main() {
    let args: Vec<_> = std::env::args().skip(1).collect();
    let (goal, files) =
        if args[0] == "run" { ("main", &args[1..]) } else { (args[1].as_str(), &args[2..]) };
    let mut engine = tetralog::Engine::new();
    let mut found = false;
    let result = files.iter().try_for_each(|file| engine.load_file(file)).and_then(|()| {
        engine.query(goal, |answer| {
            found = true;
            if args[0] != "run" {
                println!("{answer}");
            }
            args[0] != "run"
        })
    });
    match result {
        Ok(()) if found => {}
        Ok(()) => println!("false"),
        Err(error) => eprintln!("error: {error}"),
    }
}

//! Factors each line of a file over a field, and prints the number of factors. The benchmark times it beside Python.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, field, path] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("give a field and a file".into());
    };
    let (field, options): (henselian::Field, _) = (field.parse()?, henselian::Options::new());
    let mut count = 0;
    for line in std::fs::read_to_string(path)?.lines() {
        count = options.factor(&field.polynomial(line)?)?.factors().len();
    }
    println!("{count}");
    Ok(())
}

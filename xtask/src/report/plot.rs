//! Time against degree, as SVG with a logarithmic axis.

/// Okabe and Ito's colours, which colour-blind readers can tell apart.
const COLOURS: [&str; 4] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7"];
const PANEL_WIDTH: f64 = 320.0;
const HEIGHT: f64 = 330.0;
/// The frame of a panel's axes.
const LEFT: f64 = 62.0;
const RIGHT: f64 = 305.0;
const TOP: f64 = 30.0;
const BOTTOM: f64 = 260.0;

/// One experiment.
pub(crate) struct Panel {
    pub(crate) title: &'static str,
    /// For each solver, its degrees and milliseconds.
    pub(crate) series: Vec<Vec<(usize, f64)>>,
}

fn label(x: f64, y: f64, anchor: &str, text: impl std::fmt::Display) -> String {
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{text}</text>\n")
}

/// The panels side by side, with one scale of time and one legend.
pub(crate) fn plot(panels: &[Panel], solvers: &[&str]) -> String {
    let times = panels.iter().flat_map(|panel| panel.series.iter().flatten());
    let decades = times.map(|(_, time)| time.log10().floor() as i32);
    let decades = [decades.clone().min().unwrap_or(0), decades.max().unwrap_or(0) + 1];
    let width = PANEL_WIDTH * panels.len() as f64;
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {HEIGHT}\" \
         width=\"{width}\" font-family=\"sans-serif\" font-size=\"12\">\n\
         <title>Time against degree</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n"
    );
    for (place, panel) in panels.iter().enumerate() {
        let shift = PANEL_WIDTH * place as f64;
        svg += &format!("<g transform=\"translate({shift})\">\n{}</g>\n", panel.draw(decades));
    }
    for (place, (solver, colour)) in solvers.iter().zip(COLOURS).enumerate() {
        let (x, y) = (20.0 + 75.0 * place as f64, HEIGHT - 16.0);
        svg += &format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"5\" fill=\"{colour}\"/>\n");
        svg += &label(x + 9.0, y + 4.0, "start", solver);
    }
    svg + "</svg>\n"
}

impl Panel {
    fn draw(&self, [lowest, highest]: [i32; 2]) -> String {
        let mut degrees: Vec<usize> = self.series.iter().flatten().map(|point| point.0).collect();
        degrees.sort_unstable();
        degrees.dedup();
        let last = degrees.last().copied().unwrap_or(1) as f64;
        let x = |degree: usize| LEFT + (RIGHT - LEFT) * degree as f64 / last;
        let y = |decade: f64| {
            BOTTOM + (TOP - BOTTOM) * (decade - f64::from(lowest)) / f64::from(highest - lowest)
        };
        let middle = f64::midpoint(LEFT, RIGHT);
        let mut svg = label(middle, TOP - 12.0, "middle", self.title);
        svg += &label(middle, BOTTOM + 34.0, "middle", "degree");
        for decade in lowest..=highest {
            let (y, places) = (y(decade.into()), decade.min(0).unsigned_abs() as usize);
            svg += &format!("<path d=\"M{LEFT} {y:.1}H{RIGHT}\" stroke=\"#ddd\"/>\n");
            svg +=
                &label(LEFT - 5.0, y + 4.0, "end", format!("{:.places$} ms", 10f64.powi(decade)));
        }
        svg.extend(degrees.iter().map(|&d| label(x(d), BOTTOM + 17.0, "middle", d)));
        for (series, colour) in self.series.iter().zip(COLOURS) {
            let mut line = String::new();
            for &(degree, time) in series {
                let (x, y) = (x(degree), y(time.log10()));
                line += &format!("{x:.1},{y:.1} ");
                svg +=
                    &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"3\" fill=\"{colour}\"/>\n");
            }
            svg += &format!("<polyline points=\"{line}\" fill=\"none\" stroke=\"{colour}\"/>\n");
        }
        svg
    }
}

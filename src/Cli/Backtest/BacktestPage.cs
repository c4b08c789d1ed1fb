using System.Text;
using System.Xml;
using System.Xml.Linq;
using OnOffQp.Cli.Charts;
using OnOffQp.Cli.Common;
using OnOffQp.Cli.Output;
using OnOffQp.Formats;

namespace OnOffQp.Cli.Backtest;

/// <summary>One HTML file that runs no script and loads nothing. It is built as a tree, so that a name can only ever be text.</summary>
internal static class BacktestPage
{
    private const string Policy = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";
    private const string Style = """
        body { font: 15px/1.45 system-ui, Arial, sans-serif; color: #222; background: #fff; max-width: 960px; margin: 2em auto; padding: 0 1em }
        h1 { font-size: 1.5em } h2 { font-size: 1.1em; margin: 1.8em 0 .3em } img { width: 100% } h1, p, li, dd { overflow-wrap: anywhere }
        dl { display: grid; grid-template-columns: max-content 1fr; gap: .1em 1em } dt { color: #666 } dd { margin: 0 }
        .scroll { overflow-x: auto } table { border-collapse: collapse; font-variant-numeric: tabular-nums }
        th, td { padding: .2em .7em; border-bottom: 1px solid #e4e4e4; text-align: left; white-space: nowrap } .number { text-align: right }
        .legend { margin: 0; font-size: .9em } .legend span { display: inline-block; margin-right: 1.2em }
        .legend i { display: inline-block; width: .8em; height: .8em; margin-right: .35em }
        """;

    public static void Save(string path, string source, Simulation run, Report report, IEnumerable<string> arguments, Notes notes)
    {
        var title = $"Backtest of {source}";
        (string Label, string Text)[] facts =
            [("Status", Wording.Word(report.Summary.Status)), .. report.Facts, ("Command", $"onoffqp {string.Join(' ', arguments)}")];
        var remarks = notes.All.Concat(report.Explanation is [] ? [] : [string.Join(' ', report.Explanation)]).ToList();
        var head = Tag("head",
            new XElement("meta", new XAttribute("charset", "utf-8")),
            new XElement("meta", new XAttribute("http-equiv", "Content-Security-Policy"), new XAttribute("content", Policy)),
            new XElement("meta", new XAttribute("name", "viewport"), new XAttribute("content", "width=device-width")),
            Tag("title", title),
            Tag("style", Style));
        var body = Tag("body",
            Tag("h1", title),
            Tag("dl", facts.SelectMany(fact => new[] { Tag("dt", fact.Label), Tag("dd", fact.Text) })),
            Table(report.Tables[0]),
            new BacktestCharts(run).All().SelectMany(Figure),
            Tag("h2", "Notes"),
            Tag("ul", remarks.Select(note => Tag("li", note))),
            Tag("h2", "Choices"),
            Table(report.Tables[1]));
        OutputFile.Replace(path, stream =>
        {
            stream.Write("<!DOCTYPE html>\n"u8);
            using var writer = XmlWriter.Create(stream, new() { OmitXmlDeclaration = true, Encoding = new UTF8Encoding(), CheckCharacters = false });
            Tag("html", new XAttribute("lang", "en"), head, body).Save(writer);
        });
    }

    /// <summary>The empty text keeps an element from closing itself, which HTML would not take.</summary>
    private static XElement Tag(string name, params object?[] content) => new(name, content, "");

    private static XAttribute Class(string name) => new("class", name);

    private static XElement Table(Grid grid)
    {
        XElement Row(string tag, IEnumerable<string> cells) =>
            Tag("tr", cells.Zip(grid.Columns, (cell, column) => Tag(tag, column.Format is null ? null : Class("number"), cell)));
        var rows = grid.Rows.Select(row => Row("td", row.Zip(grid.Columns, (cell, column) => column.Show(cell))));
        return Tag("div", Class("scroll"), Tag("table", Row("th", grid.Columns.Select(column => column.Name)), rows));
    }

    private static XElement[] Figure(Chart chart)
    {
        using var image = new MemoryStream();
        Plots.Export(chart.Plot, 960, 280, image);
        var keys = chart.Legend.Select(key => Tag("span", Tag("i", new XAttribute("style", $"background: #{key.Colour.ToString()[3..]}")), key.Name));
        var source = new XAttribute("src", $"data:image/svg+xml;base64,{Convert.ToBase64String(image.ToArray())}");
        return [Tag("h2", chart.Title), Tag("p", Class("legend"), keys), new("img", new XAttribute("alt", chart.Title), source)];
    }
}

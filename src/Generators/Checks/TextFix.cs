using System.Collections.Immutable;
using System.Globalization;
using Microsoft.CodeAnalysis.Text;

namespace OnOffQp.Generators.Checks;

/// <summary>The edit that mends a fault. It travels in the diagnostic's properties to the code-fix assembly, which links this file.</summary>
internal sealed class TextFix(string title, TextSpan span, string text)
{
    public string Title { get; } = title;

    public TextChange Change { get; } = new(span, text);

    public static TextFix Insert(string title, int position, string text) => new(title, new(position, 0), text);

    public static TextFix? From(ImmutableDictionary<string, string?> properties) =>
        properties.TryGetValue("Title", out var title)
            ? new(title!, new(Parse(properties["Start"]), Parse(properties["Length"])), properties["Text"]!)
            : null;

    public ImmutableDictionary<string, string?> ToProperties() => ImmutableDictionary<string, string?>.Empty
        .Add("Title", Title)
        .Add("Start", Change.Span.Start.ToString(CultureInfo.InvariantCulture))
        .Add("Length", Change.Span.Length.ToString(CultureInfo.InvariantCulture))
        .Add("Text", Change.NewText);

    private static int Parse(string? number) => int.Parse(number, CultureInfo.InvariantCulture);
}

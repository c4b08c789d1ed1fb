namespace OnOffQp.Formats;

/// <summary>The direction of the objective: from OBJSENSE, or else from the comment "*SENSE:Maximize", which is all that PuLP writes.</summary>
internal sealed class MpsSense(FlatBuilder builder)
{
    private bool? declaredMaximize;
    private int? maximizeCommentLine;

    public void Read(string word) =>
        declaredMaximize = IsMaximize(word) ?? throw builder.Error($"expected MIN or MAX, but found {FileReport.Quote(word)}.");

    public void ReadComment(string line)
    {
        if (line[1..].Split(':', 2, StringSplitOptions.TrimEntries) is [var key, var word]
            && key.Equals("SENSE", StringComparison.OrdinalIgnoreCase) && IsMaximize(word) == true)
        {
            maximizeCommentLine = builder.Line;
        }
    }

    public void Finish()
    {
        builder.Model.Maximizes = declaredMaximize ?? maximizeCommentLine is not null;
        if (maximizeCommentLine is not { } line || declaredMaximize == true)
            return;
        builder.Line = line;
        if (declaredMaximize is null)
            builder.Warn($"the objective is maximised, as PuLP's comment *SENSE:Maximize says. Solvers that skip comments minimise it.");
        else
            builder.Warn($"the objective is minimised, as OBJSENSE says, though this comment says to maximise.");
    }

    private static bool? IsMaximize(string word) => word.ToUpperInvariant() switch
    {
        "MAX" or "MAXIMIZE" or "MAXIMISE" => true,
        "MIN" or "MINIMIZE" or "MINIMISE" => false,
        _ => null,
    };
}

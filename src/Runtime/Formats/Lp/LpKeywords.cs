namespace OnOffQp.Formats;

internal enum LpSection
{
    Minimize,
    Maximize,
    Constraints,
    Bounds,
    Binaries,
    Generals,
    Integers,
    Semicontinuous,
    SemiIntegers,
    Sets,
    Unsupported,
    End,
}

/// <summary>The words that open a section of an LP file, in the spellings of CPLEX, Gurobi, SCIP, HiGHS and Xpress.</summary>
internal static class LpKeywords
{
    /// <summary>A phrase comes before any that it starts with.</summary>
    private static readonly (LpSection Section, string[] Phrases)[] Table =
    [
        (LpSection.Unsupported, ["general constraints", "general constraint", "gencons", "g.c.", "sos1", "sos2", "pwlobj", "pwl", "scenario",
            "partial integers", "partial integer", "partial-integers", "partial-integer", "p.i.",
            "minimize multi-objectives", "maximize multi-objectives"]),
        (LpSection.Minimize, ["minimize", "minimise", "minimum", "min"]),
        (LpSection.Maximize, ["maximize", "maximise", "maximum", "max"]),
        (LpSection.Constraints, ["subject to", "such that", "subjectto", "suchthat", "subject", "such", "s.t.", "st.", "st",
            "lazy constraints", "user cuts", "delayed rows", "model cuts"]),
        (LpSection.Bounds, ["bounds", "bound"]),
        (LpSection.Binaries, ["binaries", "binary", "bins", "bin"]),
        (LpSection.Generals, ["generals", "general", "gens", "gen"]),
        (LpSection.Integers, ["integers", "integer", "ints", "int"]),
        (LpSection.SemiIntegers, ["semi integers", "semi integer", "semi-integers", "semi-integer", "semiintegers", "semiinteger", "s.i."]),
        (LpSection.Semicontinuous, ["semi-continuous", "semicontinuous", "semi continuous", "semis", "semi", "s.c."]),
        (LpSection.Sets, ["sos"]),
        (LpSection.End, ["end"]),
    ];

    extension(LpSection section)
    {
        public bool IsObjective => section is LpSection.Minimize or LpSection.Maximize;

        /// <summary>The section lists variables.</summary>
        public bool IsList => section is >= LpSection.Binaries and <= LpSection.SemiIntegers;

        public bool IsSemicontinuous => section is LpSection.Semicontinuous or LpSection.SemiIntegers;
    }

    /// <summary>The section whose keyword starts the text, and the keyword's length.</summary>
    public static (LpSection Section, int Length)? Match(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty || !char.IsAsciiLetter(text[0]))
            return null;
        foreach (var (section, phrases) in Table)
        {
            foreach (var phrase in phrases)
            {
                if (MatchedLength(text, phrase) is > 0 and var length)
                    return (section, length);
            }
        }

        return null;
    }

    /// <summary>Whether some reader might take this name for a keyword.</summary>
    public static bool IsReserved(string name) =>
        Match(name) is not null || name.ToUpperInvariant() is "FREE" or "LAZY" or "USER" or "PARTIAL" or "DELAYED" or "MODEL";

    private static int MatchedLength(ReadOnlySpan<char> text, string phrase)
    {
        var length = 0;
        foreach (var expected in phrase)
        {
            if (length == text.Length || (char.IsWhiteSpace(text[length]) ? ' ' : char.ToLowerInvariant(text[length])) != expected)
                return 0;
            length = expected == ' ' ? text.Length - text[length..].TrimStart().Length : length + 1;
        }

        return length == text.Length || char.IsWhiteSpace(text[length]) || text[length] == ':' ? length : 0;
    }
}

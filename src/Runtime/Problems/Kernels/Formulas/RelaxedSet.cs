namespace OnOffQp.Kernels.Formulas;

/// <summary>The relaxation of one piece: rows that are at least 0, and cones, each with the formula that generated code shows for it.</summary>
internal sealed record RelaxedSet(string Summary, (string Formula, Affine Row)[] Rows, (string Formula, Cone Cone)[] Cones);

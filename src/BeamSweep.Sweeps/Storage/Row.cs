namespace BeamSweep.Sweeps.Storage;

/// <summary>One row of a block. It lasts only until the block is filled again.</summary>
internal readonly record struct Row(RowBlock Block, int Index)
{
    public long CaseId => Block.FirstCase + Index;

    public Span<double> Numbers => Block.Numbers(Index);

    public Span<string?> Texts => Block.Texts(Index);

    /// <summary>A copy that lasts.</summary>
    public Row Keep()
    {
        var own = new RowBlock(Block.Schema, 1) { FirstCase = CaseId };
        own.Append(Block, Index, 1);
        return new(own, 0);
    }
}

namespace BeamSweep.Model;

/// <summary>A beam as a chain of rigid links between its free hinges, which is restrained from root to tip.</summary>
internal interface IRigidChain
{
    /// <summary>Holds w of the current link at a point; or its θ, if that is <see cref="Mobility.FarAway"/>.</summary>
    void Hold(double point);

    /// <summary>Begins the next link.</summary>
    void Hinge(double location);
}

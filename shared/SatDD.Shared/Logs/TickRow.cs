namespace SatDD.Shared;

/// <summary>A logged tick as the board sends it: where each quantity is among 22 signed 16-bit words, and its counts per unit.</summary>
public static class TickRow
{
    public const int Tick = 0;
    public const int TimeLow = 1;
    public const int TimeHigh = 2;

    /// <summary>The first of the eight estimated states.</summary>
    public const int State = 3;

    public const int AccelerationZ = 11;
    public const int Command = 12;
    public const int Excitation = 16;
    public const int Battery = 20;
    public const int Flags = 21;
    public const int Words = 22;

    public const float PerMetre = 1000;
    public const float PerRadian = 10_000;
    public const float PerRadianPerSecond = 800;
    public const float PerMetrePerSecondSquared = 200;
    public const float PerCommand = 30_000;
    public const float PerVolt = 1000;
}

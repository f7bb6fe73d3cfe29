using System.Runtime.InteropServices;

namespace Sightline.Cli.Calling;

/// <summary>Turns Ctrl-C and SIGTERM into cancellation. Until someone listens, they simply end the process.</summary>
internal static class Interrupts
{
    private static readonly CancellationTokenSource Stop = new(), WindUp = new();

    // A registration lapses when it is collected.
    private static PosixSignalRegistration[]? registrations;
    private static volatile bool isWindingUp;

    public static CancellationToken Listen()
    {
        registrations ??= [Register(PosixSignal.SIGINT), Register(PosixSignal.SIGTERM)];
        return Stop.Token;
    }

    /// <summary>Takes the first signal for itself, so that only a second one stops the command.</summary>
    public static CancellationToken ListenAndGoOn()
    {
        isWindingUp = true;
        Listen();
        return WindUp.Token;
    }

    // The command gets a moment to stop by itself. When the handler returns, the signal ends the process.
    private static PosixSignalRegistration Register(PosixSignal signal) => PosixSignalRegistration.Create(signal, context =>
    {
        context.Cancel = isWindingUp && !WindUp.IsCancellationRequested;
        (context.Cancel ? WindUp : Stop).Cancel();
        if (!context.Cancel)
            Thread.Sleep(TimeSpan.FromSeconds(2));
    });
}

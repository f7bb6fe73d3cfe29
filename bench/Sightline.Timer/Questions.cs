using System.Globalization;

namespace Sightline.Timer;

internal static class Questions
{
    /// <summary>Each line of input is a question, a tab and a map's file. Its answer is the best seconds a call so far.</summary>
    public static void Answer()
    {
        Dictionary<string, Trial> trials = [];
        while (Console.ReadLine() is { } line)
        {
            if (!trials.TryGetValue(line, out Trial? trial))
                trials[line] = trial = new TimedMap(line.Split('\t')[1]).Prepare(line.Split('\t')[0]);
            Console.WriteLine(trial.Run().ToString("R", CultureInfo.InvariantCulture));
        }
    }
}

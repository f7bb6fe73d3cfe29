using Sightline.Cli;

return Tool.Run(args, Terminal.OfProcess());

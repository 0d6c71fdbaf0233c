interface Job {
  name: string;
}
declare function useState<T>(start: T): [T, (next: T) => void];
declare function useRef<T>(start: T): { current: T };

export function useJobs(first: Job) {
  const [chosen, choose] = useState<Job | null>(null);
  const [all, setAll] = useState<Job[]>([]);
  const attempts = useRef<number | null>(null);
  choose(first);
  setAll([first]);
  attempts.current = 1;
  return [chosen?.name, all.map((job) => job.name)];
}

export const pick = ({ page, sort }: Record<string, unknown>) => ({ page, sort });

export function show(fields: Record<string, unknown>, key: string) {
  console.log(fields[key]);
}

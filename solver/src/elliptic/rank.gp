\\ Prints bounds on the rank of E, and points, as they come. `known` holds independent points, and
\\ `claimed` is a rank at which to stop looking.
show(points) = foreach(points, P, if(#P == 2, print("point ", P[1], " ", P[2])));
narrow(bound) = top = min(top, bound); print("most ", top);
open() = #found < min(top, max(claimed, least));
descend(effort, more) = my(R = ellrank(data, effort, concat(found, more))); found = R[4]; show(found); R;
{
  data = ellrankinit(E); found = known; top = oo;
  R = descend(0, []); least = R[1]; print("least ", least); narrow(R[2]);
  if(open(), foreach(ellisomat(E)[1][^1], C,
    R = ellrank(ellinit(C[1])); narrow(R[2]);
    if(#R[4] && open(), descend(0, [ellisogenyapply(C[3], P) | P <- R[4]]))));
  for(effort = 1, 3, if(open(), descend(effort, [])));
  if(open(), N = ellglobalred(E)[1]);
  if(open() && top - #found > 1 && N < 10^11, narrow(ellanalyticrank(E)[1]));
  if(open() && top == 1 && N < 10^9, found = [ellheegner(E)]; show(found));
  for(effort = 4, 12, if(open(), descend(effort, [])));
}

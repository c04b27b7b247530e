/**
 * A plain model of who has what and who decides it, whose steps also do the same to the service.
 * It counts time in whole hours, and Infinity is "for good".
 */
import { randomUUID } from 'node:crypto';
import { passTime } from './passing-time';
import { inHours } from './tenant';

export const ROLES = [undefined, 'viewer', 'member', 'admin', 'owner'];
const [ADMIN, OWNER] = [3, 4];
const [INVALID, CONFLICT, FORBIDDEN, NOT_ENABLED] = [7, 10, 11, 14];
const PENDING_HOURS = 7 * 24;
export const BY_OWNER = { by: 'owner', callerPick: 0 };

const one = (items, pick) => items[pick % items.length];
export const secondsOf = (hours) => (Number.isFinite(hours) ? hours * 3600 : undefined);

/** Real time passes too, so of two ends in the same hour the one that is set now is the later. */
const outlasts = (fresh, held) => held !== Infinity && fresh >= held;

export class AccessModel {
  now = 0;
  users = [];
  groups = [];
  memberships = [];
  requests = [];
  /** These are all the memberships whose time has run out. */
  expired = [];
  /** This counts how often the history has come to each case of interest. */
  reached = {};

  static async create(owner, { databaseUrl, hasJobs }) {
    const model = Object.assign(new AccessModel(), { databaseUrl, hasJobs });
    // The first owner sets the scene, and no step changes them.
    model.owner = { id: owner.userID, person: owner, rank: OWNER, isEnabled: true };
    for (const rank of [0, 1, 2, ADMIN]) await model.addUser(rank);
    for (const rank of [0, 2]) await model.addGroup(rank);
    return model;
  }

  // What follows from the state.

  membershipsOf(user) {
    return this.memberships.filter((membership) => membership.user === user);
  }

  membershipOf(user, group) {
    return this.membershipsOf(user).find((membership) => membership.group === group);
  }

  rankOf(user) {
    return Math.max(user.rank, ...this.membershipsOf(user).map(({ group }) => group.rank));
  }

  hasSay(user, group) {
    return user.isEnabled && group.managers.has(user) && this.rankOf(user) >= (group.rank || 1);
  }

  isAdminOver(user, ...ranks) {
    return this.rankOf(user) >= Math.max(ADMIN, ...ranks);
  }

  decidesFor(user, group) {
    return this.isAdminOver(user, group.rank) || this.hasSay(user, group);
  }

  mayChangeMember(caller, user, group) {
    return (
      this.isAdminOver(caller, group.rank, this.rankOf(user)) ||
      (this.hasSay(caller, group) && this.rankOf(user) < OWNER)
    );
  }

  isRequestable(group) {
    return group.isRequestable && group.rank < OWNER;
  }

  needsNoRequest(user, group) {
    const isPending = (each) =>
      each.user === user && each.group === group && each.state === 'pending';
    return this.requests.some(isPending) || this.membershipOf(user, group)?.end === Infinity;
  }

  /** The name and the `resourceID` of each notification that is unread. */
  inboxOf(user) {
    const ofGroups = this.membershipsOf(user).flatMap(({ group, messageIDs, isReminded }) => [
      ...messageIDs.map((id) => ['rollcall.message', id]),
      ...(isReminded ? [['rollcall.membership.expiring', group.id]] : []),
    ]);
    const ofRequests = this.requests
      .filter(({ told, rankToSee }) => told.includes(user) && this.rankOf(user) >= rankToSee)
      .map(({ id, state }) => [`rollcall.accessrequest.${state}`, id]);
    return [...ofGroups, ...ofRequests];
  }

  // What the steps share.

  reach(name, isReached = true) {
    if (isReached) this.reached[name] = (this.reached[name] ?? 0) + 1;
  }

  /** Steps lean towards callers who may take them, or few would succeed. */
  async callerFor(group, { by, callerPick }) {
    if (by === 'appointee') return this.appoint(group, callerPick);
    const fitting = {
      owner: [this.owner],
      admin: this.users.filter((user) => this.isAdminOver(user)),
      manager: this.users.filter((user) => group.managers.has(user) && !this.isAdminOver(user)),
      anyone: this.users,
    };
    return one(fitting[by], callerPick) ?? this.owner;
  }

  /** Returns a manager who is no admin, and who has a say unless the group's role rules that out. */
  async appoint(group, pick) {
    const lesser = this.users.filter((user) => user.isEnabled && !this.isAdminOver(user));
    const user = lesser.find((each) => this.hasSay(each, group)) ?? one(lesser, pick);
    if (!user) return this.owner;
    const least = group.rank || 1;
    if (this.rankOf(user) < least && least < ADMIN)
      await this.setUserRole({ rank: least }, group, user);
    if (!group.managers.has(user))
      await this.setManager({ ...BY_OWNER, isManager: true }, group, user);
    return user;
  }

  /**
   * Sends a request, and returns the response if it had to succeed. Where `faults` has several
   * problems that apply, the service may answer with any of them.
   */
  async attempt(caller, [method, path, body], faults, status = 204) {
    const response = await caller.person.send(method, path, body);
    const problems = caller.isEnabled
      ? Object.keys(faults).filter((number) => faults[number])
      : [String(NOT_ENABLED)];
    if (problems.length === 0) {
      expect(response).toHaveStatus(status);
      return response;
    }
    const answered = problems.find((number) => response.body?.type?.endsWith(`/${number}`));
    expect(response).toBeProblem(answered ?? problems[0]);
    this.reach(`problem ${answered}`);
  }

  async addUser(rank) {
    const person = await this.owner.person.addPerson(ROLES[rank]);
    const { userID: id, bindingID } = person;
    this.users.push({ id, person, rank, bindingID, isEnabled: true });
  }

  /** A group starts with a manager and open to requests, so that a short history gets far. */
  async addGroup(rank) {
    const { id } = await this.owner.person.addGroup();
    const group = { id, rank: 0, managers: new Set() };
    this.groups.push(group);
    await this.bind(group, { groupID: id }, rank);
    await this.setPolicy({ ...BY_OWNER, isRequestable: true, hours: rank ? 80 : Infinity }, group);
    const manager = this.users.find((user) => user.rank === (rank || 1)) ?? this.users[0];
    await this.setManager({ ...BY_OWNER, isManager: true }, group, manager);
  }

  async bind(principal, field, rank) {
    const { person: owner } = this.owner;
    const { bindingID } = principal;
    if (rank && bindingID) await owner.edit('roleBinding', bindingID, { role: ROLES[rank] });
    else if (rank) principal.bindingID = (await owner.bind(field, ROLES[rank])).id;
    else if (bindingID) await owner.must('DELETE', `/roleBindings/${bindingID}?keepUser=true`);
    Object.assign(principal, { rank }, !rank && { bindingID: undefined });
  }

  async setEnabled(user, isEnabled) {
    await this.owner.person.edit('user', user.id, { isEnabled: String(isEnabled) });
    user.isEnabled = isEnabled;
  }

  give(user, group, end) {
    let membership = this.membershipOf(user, group);
    if (!membership) {
      this.memberships.push((membership = { user, group, messageIDs: [] }));
      const earlier = this.expired.findLast((each) => each.user === user && each.group === group);
      this.reach('joining again after an expiry, with a backlog', earlier?.messageIDs.length > 0);
    }
    const remindsAt = end - this.now > 48 ? end - 24 : Infinity;
    Object.assign(membership, { end, remindsAt, isReminded: false });
  }

  close(request, state, told) {
    Object.assign(request, { state, told, rankToSee: 0 });
  }

  forget(isGone) {
    this.memberships = this.memberships.filter((membership) => !isGone(membership));
    this.requests = this.requests.filter((request) => !isGone(request));
  }

  /** Mostly a pending request, which is made if there is none, and now and then any. */
  async requestFor({ pick }) {
    if (pick % 7 === 0) return one(this.requests, pick);
    const pending = () => this.requests.filter(({ state }) => state === 'pending');
    if (pending().length === 0)
      await this.ask({ isFit: true, pick }, this.groups[0], this.users[0]);
    return one(pending(), pick);
  }

  // The steps.

  take(step) {
    return this[step.kind](step, this.groups[step.group], this.users[step.user]);
  }

  /** Without `hours`, the request has no body. */
  async join({ hours, ...step }, group, user) {
    const caller = await this.callerFor(group, step);
    const held = this.membershipOf(user, group);
    const isManager = !this.isAdminOver(caller);
    const latest = this.now + (isManager ? group.maxHours : Infinity);
    const end = hours ? this.now + hours : latest;
    const isChange = Boolean(hours || !held);
    const isForSelf = isManager && caller === user && (!held || outlasts(end, held.end));
    const body = hours && { expiryTimestamp: hours === Infinity ? null : inHours(hours) };
    const isDone = await this.attempt(
      caller,
      ['PUT', `/groups/${group.id}/members/${user.id}`, body],
      {
        [FORBIDDEN]: !this.mayChangeMember(caller, user, group) || (isChange && isForSelf),
        [INVALID]: end > latest,
      },
    );
    if (!isDone || !isChange) return;
    this.give(user, group, end);
    this.reach('a membership that a manager gave', isManager);
  }

  async rejoin(step) {
    const withBacklog = this.lapsed().filter(({ messageIDs }) => messageIDs.length > 0);
    const { user, group } = one(withBacklog, step.pick) ?? one(this.lapsed(), step.pick) ?? {};
    await this.join(step, group ?? this.groups[step.group], user ?? this.users[step.user]);
  }

  /** The expired memberships that could be given anew. */
  lapsed() {
    return this.expired.filter(
      ({ user, group }) =>
        this.users.includes(user) && this.groups.includes(group) && !this.membershipOf(user, group),
    );
  }

  async leave(step, group, user) {
    const caller = await this.callerFor(group, step);
    const held = this.membershipOf(user, group);
    const faults = { [FORBIDDEN]: !this.mayChangeMember(caller, user, group) };
    if (await this.attempt(caller, ['DELETE', `/groups/${group.id}/members/${user.id}`], faults))
      this.forget((each) => each === held);
  }

  async setManager({ isManager, ...step }, group, user) {
    const caller = await this.callerFor(group, step);
    const request = [isManager ? 'PUT' : 'DELETE', `/groups/${group.id}/managers/${user.id}`];
    const faults = { [FORBIDDEN]: !this.isAdminOver(caller, group.rank, this.rankOf(user)) };
    if (!(await this.attempt(caller, request, faults))) return;
    if (isManager) group.managers.add(user);
    else this.dismiss(user, group);
  }

  /** The pending requests of which a manager was told pass to those who decide now. */
  dismiss(user, group) {
    if (!group.managers.delete(user)) return;
    for (const request of this.requests) {
      const wasTold = request.rankToSee === 0 && request.told.includes(user);
      if (request.group === group && request.state === 'pending' && wasTold)
        Object.assign(request, this.decidersOf(request.user, group));
    }
  }

  decidersOf(requester, group) {
    const managers = this.users.filter((each) => each !== requester && this.hasSay(each, group));
    return managers.length > 0
      ? { told: managers, rankToSee: 0 }
      : { told: [...this.users], rankToSee: ADMIN };
  }

  async setPolicy({ isRequestable, hours, ...step }, group) {
    const caller = await this.callerFor(group, step);
    const body = { isRequestable: String(isRequestable), maxSeconds: secondsOf(hours) ?? null };
    const faults = { [FORBIDDEN]: !this.isAdminOver(caller, group.rank) };
    if (await this.attempt(caller, ['PUT', `/groups/${group.id}/policy`, body], faults))
      Object.assign(group, { isRequestable, maxHours: hours });
  }

  /** With `isFit`, it is made by somebody who is free to ask for some group, if anybody is. */
  async ask({ hours, isFit, pick }, someGroup, someUser) {
    const fitting = this.groups
      .flatMap((group) => this.users.map((user) => ({ user, group })))
      .filter(({ user, group }) => this.isRequestable(group) && !this.needsNoRequest(user, group));
    const { user = someUser, group = someGroup } = (isFit && one(fitting, pick)) || {};
    const earlier = this.requests.filter((each) => each.user === user && each.group === group);
    const body = { groupID: group.id, reason: 'For a release', seconds: secondsOf(hours) };
    const response = await this.attempt(
      user,
      ['POST', '/accessRequests', body],
      {
        [INVALID]: !this.isRequestable(group) || hours > group.maxHours,
        [CONFLICT]: this.needsNoRequest(user, group),
      },
      201,
    );
    if (!response) return;
    // Where no job has told the user that an earlier one expired, this write does.
    for (const request of earlier) if (request.state === 'expired') request.told = [user];
    this.requests.push({
      id: response.body.id,
      user,
      group,
      hours: hours ?? group.maxHours,
      madeAt: this.now,
      state: 'pending',
      ...this.decidersOf(user, group),
    });
  }

  async decide({ isApproval, hours, ...step }) {
    const request = await this.requestFor(step);
    if (!request) return;
    const { id, user, group } = request;
    const caller = await this.callerFor(group, step);
    const most = Math.min(request.hours, group.maxHours);
    const isDone = await this.attempt(
      caller,
      isApproval
        ? ['POST', `/accessRequests/${id}/approve`, { seconds: secondsOf(hours) }]
        : ['POST', `/accessRequests/${id}/deny`, {}],
      {
        [FORBIDDEN]: caller === user || !this.decidesFor(caller, group),
        [CONFLICT]:
          request.state !== 'pending' ||
          (isApproval && !(user.isEnabled && this.isRequestable(group))),
        [INVALID]: isApproval && hours > most,
      },
    );
    if (!isDone) return;
    this.reach(isApproval ? 'an approval' : 'a denial');
    this.reach("a manager's decision", !this.isAdminOver(caller));
    this.close(request, isApproval ? 'approved' : 'denied', [user]);
    request.decidedBy = caller.id;
    if (!isApproval) return;
    request.hours = hours ?? most;
    const [held, end] = [this.membershipOf(user, group), this.now + request.hours];
    if (!held || outlasts(end, held.end)) this.give(user, group, end);
  }

  async cancel(step, _group, other) {
    const request = await this.requestFor(step);
    if (!request) return;
    const caller = step.isOwn ? request.user : other;
    const isDone = await this.attempt(caller, ['POST', `/accessRequests/${request.id}/cancel`], {
      [FORBIDDEN]: caller !== request.user,
      [CONFLICT]: request.state !== 'pending',
    });
    if (isDone) this.close(request, 'cancelled', []);
  }

  async pass({ hours }) {
    // A notification's end is rounded to a second, so the hours get a little more.
    await passTime(this.owner.person, `${hours} hours 2 seconds`, this.databaseUrl);
    this.now += hours;
    const ended = this.memberships.filter(({ end }) => end <= this.now);
    this.expired.push(...ended);
    this.forget((each) => ended.includes(each));
    for (const membership of this.memberships) {
      membership.isReminded = this.hasJobs && membership.remindsAt <= this.now;
      this.reach('a reminder that is due', membership.remindsAt <= this.now);
    }
    for (const request of this.requests) {
      if (request.state !== 'pending' || request.madeAt + PENDING_HOURS > this.now) continue;
      this.close(request, 'expired', this.hasJobs ? [request.user] : []);
      this.reach('an expired request');
    }
  }

  setUserRole({ rank }, _group, user) {
    return this.bind(user, { userID: user.id }, rank);
  }

  setGroupRole({ rank }, group) {
    return this.bind(group, { groupID: group.id }, rank);
  }

  disable(_step, _group, user) {
    return this.setEnabled(user, false);
  }

  async enableAll() {
    for (const user of this.users) if (!user.isEnabled) await this.setEnabled(user, true);
  }

  async publish(_step, group) {
    const { resourceID } = await this.owner.person.publish({
      resourceID: randomUUID(),
      recipients: { groupIDs: [group.id] },
    });
    for (const membership of this.memberships)
      if (membership.group === group) membership.messageIDs.push(resourceID);
  }

  async replaceUser({ rank }, _group, user) {
    await this.owner.person.must('DELETE', `/users/${user.id}`);
    this.reach('the deletion of a user who has asked', this.hasRequest({ user }));
    this.users = this.users.filter((each) => each !== user);
    for (const group of this.groups) this.dismiss(user, group);
    this.forget((each) => each.user === user);
    await this.addUser(rank);
  }

  async replaceGroup({ rank }, group) {
    await this.owner.person.must('DELETE', `/groups/${group.id}`);
    this.reach('the deletion of a group that was asked for', this.hasRequest({ group }));
    this.groups = this.groups.filter((each) => each !== group);
    this.forget((each) => each.group === group);
    await this.addGroup(rank);
  }

  hasRequest({ user, group }) {
    return this.requests.some((request) => request.user === user || request.group === group);
  }
}

% Joins over tables of facts, each looked up by its first argument.

:- dynamic(employee/3).
:- dynamic(department/2).
:- dynamic(knows/2).

main :-
    populate,
    ( between(1, 20, _), circle(_), fail ; true ),
    findall(Person, circle(Person), People),
    length(People, Count),
    write(Count), nl.

populate :-
    between(0, 99, Department),
    City is Department * 7 mod 4,
    assertz(department(Department, City)),
    fail.
populate :-
    between(0, 2999, Person),
    Department is Person * Person mod 97,
    Salary is 1000 + Person * 7919 mod 4001,
    assertz(employee(Person, Department, Salary)),
    between(1, 6, K),
    Friend is (Person * (2 * K + 1) + K * K * 131) mod 3000,
    assertz(knows(Person, Friend)),
    fail.
populate.

% Someone who knows, at one remove, a better paid person in the same city.
circle(Person) :-
    employee(Person, Department, Salary),
    department(Department, City),
    knows(Person, Friend),
    knows(Friend, Other),
    employee(Other, OtherDepartment, OtherSalary),
    OtherSalary > Salary,
    department(OtherDepartment, City).
